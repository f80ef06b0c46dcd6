import { tagged } from '../../text/grammar'
import { sourceRange } from '../../text/prose-ranges'
import { clipped } from '../../text/sentences'
import { locateQuote, overlaps } from '../../text/spans'
import type { Draft } from '../draft'
import { type Proposal, verified } from '../flags'
import { isLetThrough, type Orders } from '../profile/orders'
import type { Sentence } from '../prose'
import { dimensionNamed } from './dimension'
import type { Remark } from './saved'

/** A whole word where there is one, so that "use" is not found inside an earlier "because". */
function placeIn(sentence: string, quote: string): { start: number; end: number } | null {
  const wanted = quote.trim()
  const places: number[] = []
  for (let at = sentence.indexOf(wanted); wanted !== '' && at >= 0; at = sentence.indexOf(wanted, at + 1))
    if (!/\p{L}{2}/u.test(sentence.slice(Math.max(0, at - 1), at + 1)) || at === 0) places.push(at)
  const whole = places.filter((at) => !/^\p{L}{2}/u.test(sentence.slice(at + wanted.length - 1)))
  // Words that stand twice in a sentence give no exact place.
  if (whole.length > 1) return null
  if (whole[0] !== undefined) return { start: whole[0], end: whole[0] + wanted.length }
  return sentence.includes(wanted) ? null : locateQuote(sentence, wanted)
}

function touchesOwnWords(sentence: Sentence, range: { start: number; end: number }): boolean {
  return [...sentence.own.matchAll(/[^\uFFFC\s]+/g)].some(({ 0: word, index }) =>
    overlaps(
      range,
      sourceRange(sentence.block, { start: sentence.at + index, end: sentence.at + index + word.length }),
    ),
  )
}

/** Locates and verifies a model's remarks, and joins them to the measured flags. One that it mends gives way to it. */
export function withRemarks(
  { text, prose }: Draft,
  local: Proposal[],
  remarks: Remark[],
  orders: Orders,
  genre?: string,
): { proposals: Proposal[]; droppedQuotes: number } {
  let droppedQuotes = 0
  const placed = remarks.flatMap((remark): Proposal[] => {
    const sentence = prose.all[remark.sentence - 1]
    const written = sentence ? text.slice(sentence.start, sentence.end) : ''
    const found = placeIn(written, remark.quote)
    if (!sentence || !found) {
      droppedQuotes++
      return []
    }
    const dimension = dimensionNamed(remark.dimension)
    const proposal: Proposal = {
      rule: `claude-${dimension.replaceAll(' ', '-')}`,
      sentence,
      start: sentence.start + found.start,
      end: sentence.start + found.end,
      dimension,
      reason: clipped(remark.reason, 400),
      revision: remark.revision,
      advice: 'Reword it yourself.',
    }
    if (!touchesOwnWords(sentence, proposal) || isLetThrough(orders, text, proposal, genre)) return []
    const tokens = tagged(`${written} ${remark.revision ?? ''}`)
    const isOrdinary = (word: string): boolean =>
      !tokens.some((token) => token.tag === 'PROPN' && token.text.startsWith(word))
    return [verified(text, proposal, isOrdinary)]
  })
  const mends = (remark: Proposal, { start, end }: Proposal): boolean =>
    remark.revision !== null &&
    remark.start <= start &&
    remark.end >= end &&
    !remark.revision.includes(text.slice(start, end))
  return {
    proposals: [...local.filter((flag) => !placed.some((remark) => mends(remark, flag))), ...placed],
    droppedQuotes,
  }
}
