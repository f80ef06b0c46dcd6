import { basename, dirname } from 'node:path'
import type { ManifestItem } from '../../../../shared/corpus'
import { nameKey } from '../names'
import { compareAttachments, namedOwner, stemOf } from './names'

export const isRow = ({ origin }: ManifestItem): boolean => origin.key !== undefined

/** A row without an id goes by its position, which no other file can mean. */
export const hasOwnId = ({ origin }: ManifestItem): boolean => !origin.key?.startsWith('#')

/** An id that a file's name will hardly match by chance. */
const isDistinctive = (id: string): boolean => id.length >= 6 && /\d/.test(id) && /\p{L}/u.test(id)

/** Ids that a file may be named after: `17.pdf`, `17_letter.pdf`, `17/letter.pdf`. */
function possibleIds({ filename, origin }: ManifestItem): string[] {
  const stem = stemOf(basename(origin.source) || filename)
  const starts = [...stem.matchAll(/[_ ]/g)].map(({ index }) => stem.slice(0, index)).reverse()
  return [stem, ...starts, basename(dirname(origin.source))]
}

/** Pairs each document that is really an attachment with the item that it belongs to. */
export function findOwners(
  items: ManifestItem[],
  isStub: (row: ManifestItem) => boolean,
): [attachment: ManifestItem, owner: ManifestItem][] {
  const documents = items
    .filter((item) => !isRow(item))
    .sort(
      (a, b) =>
        Number(Boolean(a.unreadable)) - Number(Boolean(b.unreadable)) || compareAttachments(a.filename, b.filename),
    )
  if (documents.length === 0) return []
  const rows = items.filter(isRow)
  const rowsById = Map.groupBy(rows.filter(hasOwnId), ({ id }) => nameKey(id))
  const rowsByFile = Map.groupBy(
    rows.flatMap((row) => (row.attachmentNames ?? []).map((name) => ({ row, name }))),
    ({ name }) => nameKey(name.split(/[/\\]/).at(-1) ?? ''),
  )
  const expectsFiles = (row: ManifestItem): boolean =>
    Boolean(row.attachmentUrls ?? row.attachmentCount ?? row.attachments) || isStub(row)

  const rowOf = (document: ManifestItem): ManifestItem | undefined => {
    const named = namedOwner(document.filename)
    if (named) return rowsById.get(nameKey(named.id))?.[0]
    const naming = rowsByFile.get(nameKey(basename(document.origin.source)))
    if (naming?.length === 1) return naming[0]?.row
    return possibleIds(document)
      .flatMap((id) => rowsById.get(nameKey(id)) ?? [])
      .find((row) => isDistinctive(row.id) || expectsFiles(row))
  }

  const pairs: [ManifestItem, ManifestItem][] = []
  const rowless: ManifestItem[] = []
  for (const document of documents) {
    const row = rowOf(document)
    if (row) pairs.push([document, row])
    else rowless.push(document)
  }
  // Without a row, the comment is a file named by its id, else the first of its attachments.
  const isAttachment = ({ filename }: ManifestItem): boolean => namedOwner(filename)?.isContent === false
  for (const group of Map.groupBy(rowless, ({ id }) => nameKey(id)).values()) {
    const owner = group.find((item) => !isAttachment(item)) ?? group[0]
    for (const item of group) if (owner && item !== owner && isAttachment(item)) pairs.push([item, owner])
  }
  return pairs
}
