import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { unzipSync } from 'fflate'
import { buildFile } from '../../src/main/deck/build'
import { loadDeck } from '../../src/main/deck/load'
import { leavesOf } from '../../src/main/deck/scene'
import { covered } from '../../src/main/deck/template/areas'
import { printTable } from '../support/measure'
import { makeFolder, PROJECT, removeFolder } from '../support/workspace'

export const GALLERY_SOURCE = join(PROJECT, 'resources/sample/workspace/decks/gallery/slides.json')
const OF_THE_DESIGN = /^ppt\/(?:slideMasters|slideLayouts|theme)\/[^/]+\.xml$/

function newFaults(checker: string, template: string, deck: string) {
  const { stdout, status } = spawnSync(checker, ['--against', template, deck], { encoding: 'utf8' })
  return status === 0 || status === 1 ? Number(/(\d+) faults/.exec(stdout)?.[1]) : 'not checked'
}

async function measure(root: string, template: string, checker: string) {
  const request = { root, source: GALLERY_SOURCE, template }
  const { file, errors = [] } = await buildFile({ ...request, out: join(root, 'gallery.pptx') })
  const [before, after] = [template, file].map((each) => unzipSync(readFileSync(each)))
  const design = Object.keys(before).filter((name) => OF_THE_DESIGN.test(name))
  const { scenes, style } = await loadDeck(request)
  const placed = scenes.flatMap(({ elements, layout }) => elements.map((element) => ({ element, layout })))
  const words = placed.filter(({ element }) => element.field === 'title' || element.field === 'bullets')
  const figures = placed.filter(({ element }) => element.kind === 'chart' || element.kind === 'table')
  const { width, height } = style.master
  const fixed = { x: width * 0.05, y: height * 0.22, w: width * 0.9, h: height * 0.7 }
  const collisions = (boxOf: (figure: (typeof figures)[number]) => typeof fixed) =>
    figures.filter((figure) =>
      [
        ...leavesOf(figure.layout.artwork),
        ...figure.layout.placeholders.filter(({ type }) => /^(?:title|ftr|sldNum)$/.test(type)),
      ].some(({ box }) => {
        const share = covered(boxOf(figure), box)
        return share > 0.002 && share < 0.85
      }),
    ).length
  return {
    'new faults': newFaults(checker, template, file),
    'check errors': errors.length,
    'design parts unchanged': `${design.filter((name) => after[name] && Buffer.compare(before[name], after[name]) === 0).length} of ${design.length}`,
    'texts in placeholders': `${words.filter(({ element }) => element.placeholder).length} of ${words.length}`,
    'figures on artwork or title': `${collisions(({ element }) => element.box)} of ${figures.length}`,
    'baseline: a fixed area': collisions(() => fixed),
  }
}

export default async function ({ data }: { data?: string }) {
  const folder = join(data ?? '', 'decks', 'templates')
  if (!data || !existsSync(folder))
    return console.log('\nTemplates: skipped, since there is no decks/templates in the data folder.')
  const root = makeFolder({})
  try {
    const rows = []
    for (const name of readdirSync(folder).sort())
      rows.push({
        template: name,
        ...(await measure(root, join(folder, name), join(data, '..', 'tools', 'check-pptx'))),
      })
    const clean = rows.filter((row) => row['new faults'] === 0 && row['check errors'] === 0).length
    printTable(
      `The gallery on each template: ${clean} of ${rows.length} with no new fault and no error (reach: all)`,
      rows,
    )
  } finally {
    removeFolder(root)
  }
}
