import { join } from 'node:path'
import { readItemText, readManifest } from '../../../src/main/corpus/files/items'
import { parseRubric } from '../../../src/main/corpus/files/rubric'
import { readDetails, scoreSum } from '../../../src/main/corpus/files/scores'
import { survey } from '../../../src/main/corpus/survey/survey'
import { corpusPaths } from '../../../src/main/workspace/paths'
import { runCli } from '../../support/cli'
import { printTable, share } from '../../support/measure'
import { makeFolder, removeFolder } from '../../support/workspace'

export type Docket = Awaited<ReturnType<typeof readDocket>>

export const DOCKETS = ['OPM-2025-0004', 'CMS-2022-0163', 'CMS-2025-0050', 'USDA-2017-0002']

/** Runs a docket's folder through the command line, as a user would. */
export async function readDocket(folder: string, name: string) {
  const root = makeFolder()
  const { code, stderr } = await runCli([
    'run',
    join(folder, 'dockets', name),
    '--name',
    'd',
    '--until',
    'scored',
    '--yes',
    '--workspace',
    root,
  ])
  if (code !== 0) throw new Error(stderr)
  const paths = corpusPaths({ root, slug: 'd' })
  const { items } = readManifest(paths)
  const texts = new Map(items.map((item) => [item.filename, readItemText(paths, item)]))
  const details = readDetails(paths)
  removeFolder(root)
  const textOf = ({ filename }: { filename: string }) => texts.get(filename) ?? ''
  const asked = (question: string) =>
    question ? survey(items, textOf, parseRubric(`## Question\n\n${question}`)).details : details
  return { name, details, textOf, asked }
}

export function measureShortlists(dockets: Docket[]) {
  printTable(
    'Items that reach 8 (reach: about 5 to 15%)',
    dockets.map(({ name, details }) => {
      const reached = details.filter((detail) => scoreSum(detail) >= 8).length
      return {
        docket: name,
        'of all items': share(reached, details.length),
        'of those scored': share(reached, details.filter(({ status }) => status === 'scored').length),
      }
    }),
  )
}
