import { figuresOf } from '../text/numbers'
import { contentStems, STOP_WORDS, wordsOf } from '../text/words'
import { quotationsOf, replaceQuotations } from './quotations'

export type Guarded = 'number' | 'name' | 'negation' | 'quotation' | 'link, code or emphasis'

/** Whether a word that opens a sentence is surely an ordinary word, and not a name. It gets the word as written. */
export type IsOrdinary = (word: string) => boolean

const DIGITS = /(?<![\p{L}\p{N}])[-−+]?[$€£¥]?\p{N}+(?:[.,:/]\p{N}+)*|\p{N}+|[%‰]/gu
const NUMBER_WORDS =
  /\b(?:(?<!\bno |\bthe |\bthis |\bthat )one|half|halved?|twice|doubled?|tripled?|dozens?|hundreds?|thousands?|millions?|billions?|quarters?|(?:first|second|third)(?!ly|,)|thirds|fourths?|fifths?|sixths?|sevenths?|eighths?|ninths?|tenths?)\b/gi
const UNIT =
  /(?<=\d[ -]?|\b(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|\w+ty|hundred|thousand|\w+illion)[ -])(?:percentage points?|points?|per ?cent|k?m|kg|mph|[ap]\.?m|(?:second|minute|hour|day|week|month|year|mile|kilomet(?:re|er)|met(?:re|er)|ton(?:ne)?|pound|dollar|euro|cent)s?)\b/gi
const BOUND =
  /\b(?:at least|at most|up to|more than|less than|fewer than|over|under|nearly|almost|about|around|roughly|approximately)(?= [$€£]?\d)/gi
const NEGATION =
  /\b(?:not|cannot|unable|fail(?:s|ed|ing)? to|refus(?:es?|ed|ing) to|\w+n't|no|never|none|nobody|nothing|nowhere|neither|nor|without|hardly|scarcely|barely|seldom|rarely|unless)\b/gi
const MARKUP =
  /`+[^`]*`+|\]\([^)]*\)|\[\^[^\]]*\]|<[^<>\s][^<>]*>|\b(?:https?:\/\/|www\.)[^\s)]*[^\s).,;!?]|\S+@\S+\w|[*_~[\]`|\\<>]|\n\s*(?:\n|[-+#>])/g
const CAPITALISED = /(?<![\p{L}\p{N}])\p{Ll}*\p{Lu}[\p{L}\p{M}\p{N}]*/gu

const same = (a: string[], b: string[]): boolean => a.length === b.length && a.every((each, at) => each === b[at])
const all = (text: string, pattern: RegExp): string[] => text.match(pattern) ?? []

function numbersOf(text: string): string[] {
  const bounds = all(text, BOUND).map((bound) => bound.toLowerCase().replace(/around|roughly|approximately/, 'about'))
  return [
    ...all(text, DIGITS),
    ...figuresOf(text).map(({ value, unit }) => `${value} ${unit}`),
    ...[...all(text, NUMBER_WORDS), ...all(text, UNIT)].map((word) => word.toLowerCase()),
    ...bounds,
  ]
}

function quotedIn(text: string): string[] {
  return quotationsOf(text).map(({ start, end }) => text.slice(start, end))
}

function namesChanged(before: string, after: string, isOrdinary: IsOrdinary): boolean {
  const read = (text: string): { word: string; opens: boolean }[] =>
    [...text.matchAll(CAPITALISED)]
      .filter(([word]) => word !== 'I')
      .map(({ 0: word, index }) => ({
        word,
        opens: /^\p{Lu}\p{Ll}*$/u.test(word) && /(?:^|[.!?:]["”’)]*\s)[^\p{L}\p{N}]*$/u.test(text.slice(0, index)),
      }))
  const sure = new Set([...read(before), ...read(after)].filter(({ opens }) => !opens).map(({ word }) => word))
  // A word that only gains or loses its capital by moving is the same word.
  const lower = new Set(all(`${before} ${after}`, /(?<![\p{L}\p{N}])\p{Ll}+/gu))
  const names = (text: string): string[] =>
    read(text)
      .filter(({ word, opens }) => {
        if (!opens || sure.has(word)) return true
        return !(STOP_WORDS.has(word.toLowerCase()) || lower.has(word.toLowerCase()) || isOrdinary(word))
      })
      .map(({ word }) => word)
  return !same(names(before), names(after))
}

/** Each negation, with the words that it governs. */
function negationsOf(text: string): { kind: string; scope: string[] }[] {
  return [...text.matchAll(NEGATION)].map(({ 0: word, index }) => ({
    kind: word.toLowerCase().replace(/^(?:cannot|unable|fail.*|refus.*|\w+n't)$/, 'not'),
    scope: contentStems(text.slice(index + word.length).split(/[,;:.!?—]|\b(?:but|and|while|whereas)\b/)[0] ?? ''),
  }))
}

function negationChanged(before: string, after: string): boolean {
  const [was, is] = [negationsOf(before), negationsOf(after)]
  if (
    !same(
      was.map(({ kind }) => kind),
      is.map(({ kind }) => kind),
    )
  )
    return true
  const stems = new Set(is.length > 0 ? contentStems(before) : [])
  const hasMoved = is.some(({ scope }, at) => scope.some((stem) => stems.has(stem) && !was[at]?.scope.includes(stem)))
  // "Unsafe" for "safe", or "careless" for "careful".
  const [old, now] = [new Set(wordsOf(before)), new Set(wordsOf(after))]
  const flips = (from: Set<string>, to: Set<string>): boolean =>
    [...from].some((word) => {
      const opposites = [word.replace(/^(?:un|non|in|im|il|ir|dis)(?=\p{L}{4})/u, ''), word.replace(/less$/, 'ful')]
      return (
        !to.has(word) &&
        (word === 'non' || opposites.some((other) => other !== word && to.has(other) && !from.has(other)))
      )
    })
  return hasMoved || flips(old, now) || flips(now, old)
}

/** What a revision changes that no revision may, or null. Give it whole sentences: the revised one, and the original. */
export function changedBy(before: string, after: string, isOrdinary: IsOrdinary): Guarded | null {
  if (!same(quotedIn(before), quotedIn(after))) return 'quotation'
  if (!same(all(before, MARKUP), all(after, MARKUP))) return 'link, code or emphasis'
  const own = (text: string): string =>
    replaceQuotations(text, () => '“”')
      .replaceAll('’', "'")
      .replace(/\s+/g, ' ')
  const [was, is] = [own(before), own(after)]
  if (!same(numbersOf(was), numbersOf(is))) return 'number'
  if (negationChanged(was, is)) return 'negation'
  return namesChanged(was, is, isOrdinary) ? 'name' : null
}
