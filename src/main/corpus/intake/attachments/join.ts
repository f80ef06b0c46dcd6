import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import type { ManifestItem } from '../../../../shared/corpus'
import { sha256 } from '../../../text/hash'
import { countWords } from '../../../text/words'
import { listFolder } from '../../../workspace/files'
import { readItemText } from '../../files/items'
import { statusOf } from '../../survey/status'
import { type Intake, readCached, warnOfReading } from '../context'
import { safeName } from '../names'
import { loadFile } from '../read-file'
import type { DocumentReading } from '../reader'
import { textOf } from '../readers/text'
import { isClutter } from '../walk'
import { type Part, readPart, withAttachments } from './compose'
import { compareAttachments, documentName } from './names'
import { findOwners, isRow } from './owners'

// The folder `.attachments/<item's filename>/` is the truth about what is attached to an item. The item's text and its
// entry in the manifest are made from it, so the order of drops, a crash and a change by hand are all one case.

const filesIn = (folder: string): string[] =>
  listFolder(folder)
    .filter((entry) => entry.isFile() && !isClutter(entry.name))
    .map(({ name }) => name)
    .sort(compareAttachments)

/** Gives each item that gained files, with the dropped file that each of them came from. */
function moveToOwners({ store, paths }: Intake): Map<string, Map<string, string | undefined>> {
  const isStub = (row: ManifestItem): boolean => {
    const text = readItemText(paths, row)
    return statusOf(text, countWords(text), row).status !== 'scored'
  }
  const gained = new Map<string, Map<string, string | undefined>>()
  for (const [item, owner] of findOwners(store.all(), isStub)) {
    const [from, to] = [join(paths.attachments, item.filename), join(paths.attachments, owner.filename)]
    const sources = gained.get(owner.filename) ?? new Map<string, string | undefined>()
    gained.set(owner.filename, sources)
    for (const name of filesIn(from)) {
      store.move(join(from, name), join(to, name))
      sources.set(name, item.attachments?.find((attachment) => attachment.name === name)?.source)
    }
    rmSync(from, { recursive: true, force: true })
    const name = safeName(documentName(item.origin.source))
    store.remove(item, join(to, name))
    sources.set(name, item.origin.source)
  }
  return gained
}

async function compose(
  intake: Intake,
  item: ManifestItem,
  names: string[],
  sources?: Map<string, string | undefined>,
): Promise<void> {
  const { paths, store } = intake
  const file = { name: item.filename, bytes: readFileSync(join(paths.raw, item.filename)) }
  const { reading: own } = await readPart(
    file.name,
    async (): Promise<DocumentReading> =>
      isRow(item) ? { ...textOf(file), kind: 'document' } : readCached(intake, file),
  )
  const parts: Part[] = []
  for (const name of names) {
    let hash = ''
    const part = await readPart(name, () => {
      const attached = loadFile(join(paths.attachments, item.filename, name), name)
      hash = sha256(attached.bytes)
      return readCached(intake, attached)
    })
    const source = sources?.get(name) ?? item.attachments?.find((attachment) => attachment.name === name)?.source
    parts.push({ ...part, sha256: hash, source })
    // One that was dropped in this run has had its warning.
    if (!sources?.has(name) && part.reading.unreadable)
      warnOfReading(intake, source ?? name, { notes: [part.reading.unreadable] })
  }
  store.setText(item, withAttachments(own, parts, item.filename))
}

/** Makes one item of each comment and its attachments, whichever came first. */
export async function joinAttachments(intake: Intake): Promise<void> {
  const { store, paths, context } = intake
  const gained = moveToOwners(intake)
  const folders = new Set(listFolder(paths.attachments).map(({ name }) => name))
  const owners = store.all().filter((item) => (folders.has(item.filename) || item.attachments) && !item.withdrawn)
  for (const [done, item] of owners.entries()) {
    context.progress({ done, total: owners.length, activity: 'Joining comments and attachments' })
    const names = filesIn(join(paths.attachments, item.filename))
    const listed = (item.attachments ?? []).filter(({ sha256 }) => sha256 !== undefined).map(({ name }) => name)
    if (gained.has(item.filename) || names.join('/') !== listed.join('/'))
      await compose(intake, item, names, gained.get(item.filename))
  }
}
