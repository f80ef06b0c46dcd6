import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { makeTemplate } from '../deck/template/make'
import { GALLERY_SOURCE } from '../eval/templates.eval'
import { CLI } from '../support/cli'
import { printTable } from '../support/measure'
import { makeFolder, removeFolder } from '../support/workspace'
import { median, wholeProcess } from './deck-build.bench'

export default async function ({ data }: { data?: string }) {
  const root = makeFolder({ 'invented.potx': makeTemplate() })
  const folder = data && join(data, 'decks', 'templates')
  const real = folder && existsSync(folder) ? readdirSync(folder).sort() : []
  if (real.length === 0)
    console.log('\nReal templates are skipped, since no data folder with decks/templates was given.')
  const templates = [
    ['invented.potx', join(root, 'invented.potx')],
    ...real.map((name) => [name, join(folder ?? '', name)]),
  ]
  let count = 0
  const build = (template: string) =>
    wholeProcess([
      CLI,
      'deck',
      'build',
      GALLERY_SOURCE,
      '--workspace',
      root,
      '--template',
      template,
      '--out',
      join(root, `${count++}`, 'deck.pptx'),
    ])
  try {
    build(templates[0][1])
    const runs = templates.map(([name, file]) => ({
      name,
      plain: build('none'),
      on: [build(file), build(file), build(file)],
    }))
    const ratio = (on: ReturnType<typeof build>[], key: 'seconds' | 'cpu') =>
      (median(on.map((run) => run[key])) / median(runs.map(({ plain }) => plain[key]))).toFixed(2)
    printTable(
      'The gallery on a template, against the gallery without one, as whole processes (medians; reach: 1.5)',
      runs.map(({ name, on }) => ({
        template: name,
        'time ratio': ratio(on, 'seconds'),
        'CPU ratio': ratio(on, 'cpu'),
      })),
    )
  } finally {
    removeFolder(root)
  }
}
