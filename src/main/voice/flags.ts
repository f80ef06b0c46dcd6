import type { Range } from '../../shared/span'
import type { Dimension, VoiceFlag } from '../../shared/voice'
import { applyEdits } from '../memos/versions'
import { keyOf } from '../text/hash'
import { overlaps } from '../text/spans'
import type { Sentence } from './prose'
import { changedBy, type IsOrdinary } from './verify'

/** A flag as an engine puts it forward, before code has verified its revision. It indexes the draft's text. */
export type Proposal = Range & {
  rule: string
  sentence: Sentence
  dimension: Dimension
  reason: string
  revision: string | null
  advice: string
}

/** In characters. Anything longer is not a sentence, and verifying each of its flags against all of it would be slow. */
const LONGEST_REVISED = 3000
const NO_REVISION = 'There is no safe revision.'

/** Keeps a revision only if the whole sentence, once revised, has the same numbers, names, negations and quotations. */
export function verified(text: string, proposal: Proposal, isOrdinary: IsOrdinary): Proposal {
  const { sentence, start, end, revision, advice } = proposal
  const isEndless = sentence.text.length > LONGEST_REVISED
  if (revision === null || isEndless || revision === text.slice(start, end))
    return { ...proposal, revision: null, advice: `${NO_REVISION} ${advice}`.trim() }
  // From the block's start where a quotation opened in an earlier sentence, so that it is still seen as one.
  const from = sentence.own.startsWith('\uFFFC') ? sentence.block.start : sentence.start
  const before = text.slice(from, sentence.end)
  const after = applyEdits(before, [{ start: start - from, end: end - from, replacement: revision }])
  const changed = changedBy(before, after, isOrdinary)
  if (!changed) return proposal
  return {
    ...proposal,
    revision: null,
    advice: `${NO_REVISION} The one at hand would change a ${changed}. ${advice}`.trim(),
  }
}

/** Orders and names verified proposals. Where two revisions overlap the smaller stays, so any choice of them can be made. */
export function toFlags(text: string, proposals: Proposal[]): VoiceFlag[] {
  const settled = [...Map.groupBy(proposals, ({ sentence }) => sentence).values()].flatMap((group) => {
    const kept: Proposal[] = []
    const bySize = group.toSorted(
      (a, b) => a.end - a.start - (b.end - b.start) || Number(!a.revision) - Number(!b.revision),
    )
    for (const proposal of bySize) {
      const rivals = kept.filter((other) => overlaps(other, proposal))
      const isRepeat = rivals.some(
        ({ start, end, sentence }) =>
          start === proposal.start && end === proposal.end && end - start < sentence.text.length,
      )
      if (isRepeat) continue
      const isBlocked = proposal.revision !== null && rivals.some(({ revision }) => revision !== null)
      const advice = `There is no safe revision until the other flag here is settled. ${proposal.advice}`.trim()
      kept.push(isBlocked ? { ...proposal, revision: null, advice } : proposal)
    }
    return kept
  })
  const seen = new Map<string, number>()
  return settled
    .sort((a, b) => a.start - b.start || a.end - b.end)
    .map(({ rule, sentence, start, end, dimension, reason, revision, advice }) => {
      // Position and reason are left out on purpose: typing above a dismissed flag must not bring it back.
      const words = (from: number, to: number): string => text.slice(from, to).replace(/\s+/g, ' ')
      const key = keyOf(rule, sentence.text.replace(/\s+/g, ' '), words(sentence.start, start), words(start, end))
      seen.set(key, (seen.get(key) ?? 0) + 1)
      const id = `v${keyOf(key, seen.get(key), revision).slice(0, 7)}`
      const flag = { id, rule, start, end, text: text.slice(start, end), dimension, reason, revision, key }
      return revision === null ? { ...flag, advice } : flag
    })
}
