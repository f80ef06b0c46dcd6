import { isContentWord, stemOf, wordsOf } from '../../../text/words'
import { signOf } from './signs'

/** A question that can be answered yes or no, taken apart: "Should the night ferry be cut?" is against the night ferry. */
export type Question = {
  /** The stems of the thing that it asks about. None when that is simply the proposal. */
  thing: string[]
  /** 1 when yes means having the thing, -1 when it means doing away with it. */
  direction: 1 | -1
  /** Whether yes means leaving things as they are, which is seldom what a proposal does. */
  keeps: boolean
}

const OPEN_QUESTION = /^\W*(?:what|which|who|whom|whose|why|how|where|when)\b/i
const ASKS_FOR_SIDES = /\b(?:should|whether|support|oppos|favou?r|against)/i
const ONLOOKERS =
  /^(?:commenter|respondent|people|public|author|easier|make|made|use|go|ahead|offen[cs]|crime|crimin|ou?r)$/

/** Null for a question that has no sides, such as "What do they say about cost?". */
export function parseQuestion(text: string | null): Question | null {
  const asked = text?.split(/(?<=\?)\s/)[0] ?? ''
  // "Keep or cut?" and "support or oppose?" are read by their first choice.
  const words = wordsOf(
    asked.replace(/,? or (?:not|should|be|\w+\?).*/i, '').replace(/\b(support|oppose|for|against) or \w+/i, '$1'),
  )
  if (
    words.length === 0 ||
    (OPEN_QUESTION.test(asked) && !ASKS_FOR_SIDES.test(asked)) ||
    /^\W*(?:what|how) should/i.test(asked)
  )
    return null
  const signs = words.map((word) => (/^(?:crime|criminal)$/.test(word) ? 'R' : signOf(word, stemOf(word))))
  // In "Is the cut a good idea?" the cut is the proposal, and no verb.
  const parts = signs.map((sign, at) =>
    sign === 'R' && /^(?:cuts?)$/.test(words[at] ?? '') && /[Dd]/.test(signs[at - 1] ?? '') ? 'P' : sign,
  )
  const flips = parts.join('').replace(/[^NORH]/g, '').length
  const thing = words
    .filter((word, at) => parts[at] === '.' && isContentWord(word))
    .map(stemOf)
    .filter((stem) => !ONLOOKERS.test(stem) && stem !== 'comment' && stem !== 'peopl' && stem !== 'respond')
  const namesProposal =
    /[Dd]\.{0,3}P/.test(parts.join('')) &&
    !/P.*\./.test(parts.join('').replace(/\.$/, words.at(-1) === 'ahead' ? '' : '.'))
  return {
    thing: namesProposal ? [] : [...new Set(thing)],
    direction: flips % 2 === 0 ? 1 : -1,
    keeps: parts.includes('K'),
  }
}
