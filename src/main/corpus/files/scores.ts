import { ItemDetail, Overview, wholeScore } from '../../../shared/corpus'
import { compareText } from '../../text/hash'
import { oneLine } from '../../text/sentences'
import { readDerivedJson, readJsonLines } from '../../workspace/files'
import type { CorpusPaths } from '../../workspace/paths'

export function readDetails(paths: CorpusPaths): ItemDetail[] {
  return readJsonLines(paths.details, ItemDetail)
}

/** The scored items with that stance or main theme, best first. */
export function rankedWith(paths: CorpusPaths, field: 'stance' | 'theme', value: string): ItemDetail[] {
  return ranked(
    readJsonLines(paths.details, ItemDetail, JSON.stringify(value)).filter((detail) => detail[field] === value),
  )
}

export function readOverview(paths: CorpusPaths): Overview | null {
  return readDerivedJson(paths.overview, Overview)
}

export function scoreSum({ novelty, substance }: Pick<ItemDetail, 'novelty' | 'substance'>): number {
  return novelty === null || substance === null ? 0 : wholeScore(novelty) + wholeScore(substance)
}

/** The scored items, best first: by the sum of whole scores, then the unrounded sum, then the name. */
export function ranked(details: ItemDetail[]): ItemDetail[] {
  const exact = ({ novelty, substance }: ItemDetail): number => (novelty ?? 0) + (substance ?? 0)
  return details
    .filter(({ status }) => status === 'scored')
    .sort((a, b) => scoreSum(b) - scoreSum(a) || exact(b) - exact(a) || compareText(a.filename, b.filename))
}

/** A leading apostrophe makes a spreadsheet show a would-be formula as text. */
export function csvCell(text: string): string {
  const safe = /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe
}

export function scoresCsv(details: ItemDetail[]): string {
  const rows = ranked(details).map(
    ({ filename, novelty, substance, justification }) =>
      `${csvCell(filename)},${wholeScore(novelty ?? 1)},${wholeScore(substance ?? 1)},${csvCell(oneLine(justification ?? ''))}\n`,
  )
  return `filename,novelty,substance,justification\n${rows.join('')}`
}

/** The part of an item that its scores are for: what its sender added to a form letter, or else all of it. */
export function judgedText(text: string, { added }: Pick<ItemDetail, 'added'>): string {
  return added ? added.map(({ start, end }) => text.slice(start, end)).join('\n\n') : text
}
