import type { Range } from '../../../shared/span'
import { STOP_WORDS } from '../../text/words'
import { type Amount, amountsOf } from './amounts'
import { keyOfWord } from './word-forms'

export type Word = Range & { text: string }
export type Limit = 'negation' | 'hedge' | 'scope'

/** A word or figure that carries meaning, with the small words that limit it. */
export type Term = Word & {
  word: string
  key: string
  amount?: Amount
  /** Capitalised where only a name would be. */
  isName: boolean
  /** A word such as "above" or "before": it has an opposite, but says nothing by itself. */
  isSmall: boolean
  /** Counts up at each comma, "but" and the like. */
  clause: number
  /** The small words between the term before and this one. */
  lead: string[]
  /** Each limit reaches over the next few terms of its clause; `distance` is 0 for the first. */
  limits: Partial<Record<Limit, Word & { distance: number }>>
}

const set = (words: string): Set<string> => new Set(words.split(/\s+/))
const SMALL = set('above below before after more less fewer up down over under against most least few')
const NEGATIONS = set('not no never cannot neither nor none without nobody nothing unable hardly non')
const HEDGES = set('may might could possibly perhaps probably likely potentially allegedly reportedly apparently')
const HEDGES_BEFORE_TO = /^(?:appear|seem|tend|expect|believe|estimate|project|hope|plan|intend|aim)(?:s|e?d|ned)?$/
const SCOPES = set('some several many most few sometimes often usually')
const ANY_SCOPE = set('all every always everyone only')
const BREAKS = set('but while whereas although though because however yet which who if unless when so instead rather')
const REACH = 3
const TOKEN =
  /(?:\p{Lu}\.){2,}|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|\p{L}[\p{L}\p{N}\p{M}]*(?:['’]\p{L}+)?|[,;:()—–.!?]/gu

function limitOf(word: string, text: string, after: string, isInside: boolean): Limit | null {
  // "No, it rose" and "whether or not." deny nothing that follows.
  if (/^no[t]?$/.test(word) && /^\s?[,.?!]/.test(after)) return null
  if (/^(?:fail|refus|declin|neglect)/.test(word) && after.startsWith(' to ') && !/^ to \W?\d/.test(after))
    return 'negation'
  if (NEGATIONS.has(word) || word.endsWith("n't"))
    return /^(?: only| just| merely| doubt| matter| (?:more|less|fewer|later) than|\.? ?\d)/.test(after)
      ? null
      : 'negation'
  if (HEDGES.has(word))
    return (isInside && text === 'May') || (word === 'could' && /^ not\b/.test(after)) ? null : 'hedge'
  if (HEDGES_BEFORE_TO.test(word) && after.startsWith(' to ')) return 'hedge'
  return SCOPES.has(word) || ANY_SCOPE.has(word) ? 'scope' : null
}

export const isPartial = (word: Word): boolean => SCOPES.has(word.text.toLowerCase())
export const isUniversal = (word: Word): boolean => /^(?:all|every|always|everyone)$/i.test(word.text)

/** The terms of one sentence, from `from` on. Offsets index the whole sentence. */
export function termsOf(sentence: string, from = 0): Term[] {
  const amounts = amountsOf(sentence).filter(({ start }) => start >= from)
  const tokens: (Word & { amount?: Amount })[] = amounts.map((amount) => ({
    start: amount.start,
    end: amount.end,
    text: amount.text,
    amount,
  }))
  let inside = 0
  for (const { 0: text, index: start } of sentence.matchAll(TOKEN)) {
    while ((amounts[inside]?.end ?? Number.POSITIVE_INFINITY) <= start) inside++
    if (start >= from && start < (amounts[inside]?.start ?? sentence.length))
      tokens.push({ start, end: start + text.length, text })
  }
  const terms: Term[] = []
  let [clause, opens] = [0, true]
  let lead: string[] = []
  let open: Term['limits'] = {}
  for (const { amount, ...token } of tokens.sort((a, b) => a.start - b.start)) {
    const word = token.text
      .toLowerCase()
      .replaceAll('’', "'")
      .replace(/'s$|(?<=\p{L})\./gu, '')
    const isMark = !amount && !/\p{L}/u.test(word)
    const isInside = !opens && !/[“"‘]/.test(sentence.charAt(token.start - 1))
    opens =
      isMark &&
      /[:.!?]/.test(word) &&
      !/\b(?:Mrs?|Ms|Dr|St|Prof|[A-Z])$/.test(sentence.slice(Math.max(0, token.start - 5), token.start))
    if (isMark || BREAKS.has(word)) {
      clause++
      open = {}
      lead.push(word)
      continue
    }
    const limit =
      amount || (word === 'not' && lead.at(-1) === 'or')
        ? null
        : limitOf(word, token.text, sentence.slice(token.end, token.end + 12), isInside)
    const isAcronym = !amount && word.length > 1 && /^[\p{Lu}.]+$/u.test(token.text) && /\p{Ll}/u.test(sentence)
    const isSmall = SMALL.has(word)
    const isTerm =
      amount ||
      isSmall ||
      (!limit && (!STOP_WORDS.has(word) || (isAcronym && word === 'us')) && (word.length > 1 || word > '\u3000'))
    if (isTerm) {
      const isName =
        !amount &&
        !isSmall &&
        (isAcronym || /^\p{L}.*\p{Lu}/u.test(token.text) || (isInside && /^\p{Lu}/u.test(token.text)))
      const unit = token.start - (terms.at(-1)?.end ?? 0) <= 1 ? terms.at(-1)?.amount?.measure : undefined
      // The unit after a figure is judged with the figure, which knows "GB" for gigabytes and a decade for ten years.
      if (!amount && unit && unit.size > 0) continue
      const key = amount ? `#${amount.readings?.[0]?.month ?? amount.value}` : keyOfWord(word)
      terms.push({ ...token, word, key, amount, isName, isSmall, clause, lead, limits: open })
      lead = []
      open = Object.fromEntries(
        Object.entries(open)
          .filter(([, each]) => each.distance + 1 < REACH)
          .map(([name, each]) => [name, { ...each, distance: each.distance + 1 }]),
      )
    } else lead.push(word)
    if (limit) open = { ...open, [limit]: { ...token, distance: 0 } }
  }
  return terms
}
