import { stemmer } from 'stemmer'

// Scripts written without spaces are taken two characters at a time, which is near their usual word length.
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]{1,2}|[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:['’]\p{L}+)?/gu

export const STOP_WORDS: ReadonlySet<string> = new Set(
  `a about above across after again against all almost along already also although always am among an and another any anyone
  anything are aren't around as at be because been before being below between both but by can can't cannot could couldn't did
  didn't do does doesn't doing don't done down during each either else etc even ever every everyone everything few for from
  further had hadn't has hasn't have haven't having he her here hers herself him himself his how however i i'd i'll i'm i've if
  in instead into is isn't it it's its itself just least less let let's many may me might more moreover most much must my myself
  neither never no nor not nothing now of off often on once one only onto or other others otherwise our ours ourselves out over
  own per perhaps quite rather really s same shall she should shouldn't since so some someone something still such t than that
  that's the their theirs them themselves then there there's therefore these they they're they've this those though through
  throughout thus to too toward towards under unless until up upon us very via was wasn't we we'd we'll we're we've well were
  weren't what when where whereas whether which while who whom whose why will with within without won't would wouldn't yet you
  you're you've your yours furthermore additionally`.split(/\s+/),
)

/** Lower-case words, in order. */
export function wordsOf(text: string): string[] {
  return text.toLowerCase().replaceAll('’', "'").match(WORD) ?? []
}

export function countWords(text: string): number {
  return text.match(WORD)?.length ?? 0
}

const stems = new Map<string, string>()
const STEMS_KEPT = 200_000

export function stemOf(word: string): string {
  let stem = stems.get(word)
  if (stem === undefined) {
    if (stems.size >= STEMS_KEPT) stems.clear()
    stem = word.length > 40 ? word : stemmer(word.replace(/'s$/, '').replace(/is(e[ds]?|ing|ations?)$/, 'iz$1'))
    stems.set(word, stem)
  }
  return stem
}

export function isContentWord(word: string): boolean {
  return word.length > 1 && !STOP_WORDS.has(word) && !/^\d/.test(word)
}

/** The stems of the words that carry meaning, in order. */
export function contentStems(text: string): string[] {
  return wordsOf(text).filter(isContentWord).map(stemOf)
}

/** The share of `part` that is also in `whole`. */
export function coverage<T>(part: ReadonlySet<T>, whole: ReadonlySet<T>): number {
  let shared = 0
  for (const member of part) if (whole.has(member)) shared++
  return part.size === 0 ? 0 : shared / part.size
}
