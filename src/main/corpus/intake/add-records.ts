import type { ManifestItem } from '../../../shared/corpus'
import { counted, listed } from '../../../shared/wording'
import { sha256 } from '../../text/hash'
import { hasOwnId } from './attachments/owners'
import { type Intake, warnOfReading } from './context'
import { nameKey } from './names'
import type { RecordItem, RecordsReading } from './reader'

function storeRecords({ store, warnings }: Intake, source: string, records: Iterable<RecordItem>): void {
  const occurrences = new Map<string, number>()
  const repeated: string[] = []
  let position = 0
  for (const record of records) {
    position++
    const id = record.id ?? String(position)
    // A position says nothing about which record this is in a later export, so without an id the text identifies it.
    const identity = record.id ?? `#${sha256(record.text).slice(0, 12)}`
    const occurrence = (occurrences.get(identity) ?? 0) + 1
    occurrences.set(identity, occurrence)
    if (occurrence > 1 && record.id) repeated.push(id)
    const key = occurrence === 1 ? identity : `${identity}#${occurrence}`
    store.add(
      { name: `${id}.txt`, id, source, key },
      { facts: record, bytes: Buffer.from(record.text === '' ? '' : `${record.text}\n`) },
    )
  }
  if (repeated.length > 0)
    warnings.push({
      code: 'source.repeated-id',
      file: source,
      cause: `${counted(repeated.length, 'row has', 'rows have')} the id of an earlier row, such as ${repeated[0]}.`,
      next: 'Each was kept as an item of its own. If the export lists some rows twice, the counts include both.',
    })
}

function reportOn(intake: Intake, source: string, reading: RecordsReading): void {
  warnOfReading(intake, source, reading)
  intake.store.leaveOut((reading.leftOut ?? []).map((row) => ({ ...row, source })))
  for (const [reason, rows] of Map.groupBy(reading.leftOut ?? [], (row) => row.reason)) {
    const all = [...new Set(rows.map(({ id }) => id))]
    const ids = all.length > 4 ? [...all.slice(0, 3), 'others'] : all
    intake.warnings.push({
      code: 'source.left-out',
      file: source,
      cause: `${counted(rows.length, 'row')} ${rows.length === 1 ? 'was left out as' : 'were left out, each being'} ${reason}: ${listed(ids)}.`,
      next: 'Nothing needs doing. What was left out is listed in manifest.json.',
    })
  }
}

export function addRecords(intake: Intake, source: string, reading: RecordsReading): void {
  storeRecords(intake, source, reading.stream ?? reading.records)
  reportOn(intake, source, reading)
}

/**
 * Gives items the titles, senders and dates that a table without text lists for them. Its other rows become items too,
 * so that text that is missing is counted. False when the table has nothing to do with the items that are there.
 */
export function joinIndex(intake: Intake, source: string, reading: RecordsReading): boolean {
  const { store } = intake
  const others = store.all().filter((item) => hasOwnId(item) && item.origin.source !== source)
  const byId = Map.groupBy(others, ({ id }) => nameKey(id))
  const byName = Map.groupBy(others, ({ filename }) => nameKey(filename))
  const itemsOf = ({ id, attachmentNames }: RecordItem): ManifestItem[] | undefined =>
    byName.get(nameKey(attachmentNames?.[0] ?? '')) ?? byId.get(nameKey(id ?? ''))
  const unmatched = reading.records.filter((record) => !itemsOf(record))
  const matched = reading.records.length - unmatched.length
  if (matched === 0) return false
  const textColumn = reading.tables?.[0]?.textColumn
  for (const record of reading.records) {
    const title = record.title ?? (textColumn ? record.text : undefined)
    for (const item of itemsOf(record) ?? []) store.describe(item, { ...record, title, attachmentNames: undefined })
  }
  storeRecords(intake, source, unmatched)
  reportOn(intake, source, reading)
  if (unmatched.length > 0)
    intake.warnings.push({
      code: 'source.unmatched',
      file: source,
      cause: `No text was found for ${counted(unmatched.length, 'row')} of this list, such as ${unmatched[0]?.id ?? unmatched[0]?.attachmentNames?.[0] ?? 'one without an id'}.`,
      next: 'Add the file that has their text, and it will be joined to them.',
    })
  return true
}
