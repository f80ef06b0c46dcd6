import { nounPhrases } from '../../../text/grammar'
import { STOP_WORDS, stemOf, wordsOf } from '../../../text/words'
import type { Passage, Vocabulary } from '../documents'
import { EMPTY_STEMS, FILLER_STEMS } from './vague'

export type Phrase = {
  key: string
  text: string
  stems: number[]
  /** How many of the texts have it as a noun phrase. */
  uses: number
  /** From 0 to 1: how well it reads as a heading. */
  fluency: number
}

type Tally = {
  stems: number[]
  spellings: Map<string, number>
  texts: Set<number>
  cuts: Map<string, number>
  alone: number
  seen: number
}

/** The names of offices, which are who is being written to. */
export const ADDRESSEE =
  /\b(?:Office|Department|Secretary|Administrator|Commission|Centers|Bureau|Agency|Authority|Director)\b/
// The number of a question or a paragraph, such as "PC-4".
const LABEL = /\b[A-Z]{1,3}-(?:\d|[A-Z]+\b)/

/** Its commonest spelling, in lower case and in the plural where enough people wrote it so: capitals may be only a title's. */
function spellingOf({ spellings, seen }: Tally): string {
  const merit = ([spelling, count]: [string, number]): number =>
    count * (/\p{Lu}/u.test(spelling) ? 1 : 5) * (/(?:^| )\p{Ll}+s$/u.test(spelling) && count * 6 > seen ? 3 : 1)
  return [...spellings].reduce((best, next) => (merit(next) > merit(best) ? next : best))[0]
}

/** The noun phrases of some texts that could head a section. */
export function phrasesIn(texts: string[], vocabulary: Vocabulary): Phrase[] {
  const tallies = new Map<string, Tally>()
  texts.forEach((text, at) => {
    for (const { words, standsAlone, cut } of nounPhrases(text)) {
      const spelling = words.join(' ')
      const content = wordsOf(spelling).filter((word) => word !== 'of' && word !== 'and' && !/^\d|^.$/.test(word))
      const stems = content.map(stemOf)
      const ids = stems.flatMap((stem) => vocabulary.find(stem) ?? [])
      if (
        ids.length < stems.length ||
        content.some((word) => STOP_WORDS.has(word)) ||
        stems.every((stem) => EMPTY_STEMS.has(stem)) ||
        stems.some((stem) => FILLER_STEMS.has(stem))
      )
        continue
      const key = wordsOf(spelling).map(stemOf).join(' ')
      const tally = tallies.get(key) ?? {
        stems: ids,
        spellings: new Map(),
        texts: new Set(),
        cuts: new Map(),
        alone: 0,
        seen: 0,
      }
      tallies.set(key, tally)
      tally.spellings.set(spelling, (tally.spellings.get(spelling) ?? 0) + 1)
      tally.texts.add(at)
      tally.seen++
      if (cut) tally.cuts.set(cut, (tally.cuts.get(cut) ?? 0) + 1)
      if (standsAlone) tally.alone++
    }
  })
  return [...tallies].flatMap(([key, tally]) => {
    const text = spellingOf(tally)
    const isVague = tally.stems.some((id) => EMPTY_STEMS.has(vocabulary.stems[id] ?? ''))
    // "Service system" is only ever the end of "civil service system".
    const isFragment = tally.seen > 1 && Math.max(0, ...tally.cuts.values()) >= tally.seen * 0.66
    const fluency =
      (isFragment ? 0.25 : 1) *
      Math.min(1, 0.15 + (2 * tally.alone) / tally.seen) *
      (isVague ? 0.55 : 1) *
      (/\p{Lu}\p{Ll}/u.test(text) ? 0.6 : 1)
    return ADDRESSEE.test(text) || LABEL.test(text)
      ? []
      : { key, text, stems: tally.stems, uses: tally.texts.size, fluency }
  })
}

/** Whether a passage has the phrase's stems in a row. */
export function uses({ stems }: Passage, phrase: Phrase): boolean {
  const first = phrase.stems[0] as number
  const step = phrase.key.includes(' and ') ? 2 : 1
  for (let start = stems.indexOf(first); start >= 0; start = stems.indexOf(first, start + 1))
    if (phrase.stems.every((id, at) => stems[start + at * step] === id)) return true
  return false
}
