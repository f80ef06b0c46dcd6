import type { TablePreview } from '../../../shared/api/intake'
import { documentName, namedOwner } from './attachments/names'
import { readInput } from './read-file'
import { openFile } from './unpack'
import { findFiles } from './walk'

const MAY_HOLD_TABLE = /\.(?:csv|tsv|xlsx?|jsonl?|ndjson|zip|gz)$/i
/** A folder of thousands of JSON files shows its shapes in the first few. */
const FILES_OPENED = 24

/** The tables in a drop, one for each set of columns. Nothing is written. */
export async function previewTables({ root, inputs }: { root: string; inputs: string[] }): Promise<TablePreview[]> {
  const files = findFiles(inputs, root, () => {})
  // A spreadsheet saves "Unicode text" as .txt, but opening each file of a large folder to find that would be slow.
  const wanted = (source: string): boolean =>
    (MAY_HOLD_TABLE.test(source) ||
      (files.length <= 3 && files.some((file) => file.source === source) && /\.txt$/i.test(source))) &&
    !namedOwner(documentName(source))
  const previews = new Map<string, TablePreview>()
  let opened = 0
  for (const found of files.filter(({ source }) => wanted(source))) {
    for await (const { source, bytes, problem } of openFile(found, wanted)) {
      if (++opened > FILES_OPENED) return [...previews.values()]
      // What cannot be read is reported by the run, with the rest of the drop.
      const reading = problem ? null : await readInput({ name: source, bytes }, { glance: true }).catch(() => null)
      for (const table of (reading?.kind === 'records' && reading.tables) || []) {
        const preview = previews.get(table.shape) ?? { ...table, files: [] }
        previews.set(table.shape, { ...preview, files: [...new Set([...preview.files, source])] })
      }
    }
  }
  return [...previews.values()]
}
