import { applyEdits } from '../memos/versions'
import { sourceRange } from '../text/prose-ranges'
import { wordsOf } from '../text/words'
import type { Draft } from './draft'
import { type Proposal, verified } from './flags'
import { isLetThrough, type Orders, ordersFor } from './profile/orders'
import type { Hit, Vocabulary, VoiceRule } from './rule'

function proposalOf(text: string, rule: VoiceRule, hit: Hit): Proposal {
  const { sentence, reason, advice, dimension = rule.dimension } = hit
  const inSource = ({ start, end }: { start: number; end: number }): { start: number; end: number } =>
    sourceRange(sentence.block, { start: sentence.at + start, end: sentence.at + end })
  const { start, end } = inSource(hit)
  const edits = hit.edits?.map((edit) => {
    const range = inSource(edit)
    return { start: range.start - start, end: range.end - start, replacement: edit.replacement }
  })
  const revision = edits ? applyEdits(text.slice(start, end), edits) : null
  return { rule: rule.id, sentence, start, end, dimension, reason, advice, revision }
}

/** Runs each rule as the profile's lines order it. */
export function localProposals(
  { text, prose }: Draft,
  orders: Orders,
  vocabulary: Vocabulary,
  genre?: string,
): Proposal[] {
  return ordersFor(orders, genre).flatMap(({ rule, line }) =>
    rule.check(prose, line, vocabulary).flatMap((hit) => {
      const proposal = proposalOf(text, rule, hit)
      if (isLetThrough(orders, text, proposal, genre)) return []
      // What a rule takes out or puts in comes from its word list or from the user, so a capital alone makes it no name.
      const listed = (hit.edits ?? []).flatMap(({ start, end, replacement }) =>
        wordsOf(`${hit.sentence.text.slice(start, end)} ${replacement}`),
      )
      const wasLowerCase = (word: string): boolean => !line.quoted.some((phrase) => phrase.includes(word))
      return [verified(text, proposal, (word) => listed.includes(word.toLowerCase()) && wasLowerCase(word))]
    }),
  )
}
