import { capitalised } from '../../../../shared/wording'
import { nounPhrases } from '../../../text/grammar'
import { contentStems, STOP_WORDS, stemOf, wordsOf } from '../../../text/words'

/** Words that are about writing a comment or a paper, or are too vague, to mark any theme. */
export const EMPTY_STEMS: ReadonlySet<string> = new Set(
  `comment docket proposal proposed propose rule oppose opposition support urge strongly write writing please thank concern believe think
  paper study find finding result show effect evidence estimate use using used large small new high higher low lower increase percent
  people person thing way year time day lot make made get go going want need like know say said see take give good bad great important
  many part number case example point issue fact level based would also able include including provide ensure allow two three first
  second long significant significantly likely suggest document impact role express sincerely dear`
    .split(/\s+/)
    .map(stemOf),
)

type Phrase = { stems: string[]; spellings: Map<string, number>; passages: number }

function phrasesIn(texts: string[]): Phrase[] {
  const phrases = new Map<string, Phrase>()
  for (const text of texts) {
    const seen = new Set<string>()
    for (const words of nounPhrases(text)) {
      const spelling = words.join(' ')
      const stems = contentStems(spelling)
      const isFiller = (word: string): boolean => word !== 'of' && STOP_WORDS.has(word.toLowerCase())
      if (
        stems.length === 0 ||
        words.some(isFiller) ||
        EMPTY_STEMS.has(stems[0] ?? '') ||
        (EMPTY_STEMS.has(stems.at(-1) ?? '') && stems.length < 3)
      )
        continue
      const key = wordsOf(spelling).map(stemOf).join(' ')
      const phrase = phrases.get(key) ?? { stems, spellings: new Map(), passages: 0 }
      phrases.set(key, phrase)
      phrase.spellings.set(spelling, (phrase.spellings.get(spelling) ?? 0) + 1)
      if (!seen.has(key)) phrase.passages++
      seen.add(key)
    }
  }
  return [...phrases.values()]
}

/** Its commonest spelling, in lower case wherever anybody wrote it so: capitals may only be a title's. */
function spellingOf({ spellings }: Phrase): string {
  const ranked = [...spellings].sort((a, b) => b[1] - a[1])
  const total = ranked.reduce((sum, [, count]) => sum + count, 0)
  const lower = ranked.find(([spelling, count]) => spelling === spelling.toLowerCase() && count >= total / 5)
  return (lower ?? ranked[0])?.[0] ?? ''
}

/** One or two noun phrases that the theme's own passages use, such as "Due process and appeal rights". */
export function nameTheme(texts: string[], weights: Map<string, number>, taken: Set<string>): string | null {
  const ranked = phrasesIn(texts)
    .map((phrase) => {
      const each = phrase.stems.map((stem) => weights.get(stem) ?? 0)
      const weight = each.reduce((sum, value) => sum + value, 0) / Math.sqrt(each.length)
      return {
        phrase,
        score: weight * Math.sqrt(phrase.passages) * (each.length > 1 ? (phrase.passages > 1 ? 1.7 : 0.6) : 1),
      }
    })
    .filter(({ phrase, score }) => score > 0 && !taken.has(phrase.stems.join(' ')))
    .sort((a, b) => b.score - a.score)
  const [best] = ranked
  if (!best) return null
  const second = ranked.find(({ phrase, score }) => {
    const isSeparate = !phrase.stems.some((stem) =>
      best.phrase.stems.some((other) => other.slice(0, 5) === stem.slice(0, 5)),
    )
    return (
      isSeparate &&
      score > best.score * (best.phrase.stems.length === 1 ? 0.2 : 0.4) &&
      phrase.stems.length + best.phrase.stems.length <= 5
    )
  })
  const chosen = second ? [best.phrase, second.phrase] : [best.phrase]
  for (const phrase of chosen) taken.add(phrase.stems.join(' '))
  return capitalised(chosen.map(spellingOf).join(' and '))
}

/** The phrase that a good share of all the texts use, if there is one. */
export function nameSubject(texts: string[]): string | null {
  const common = phrasesIn(texts).filter(
    ({ stems, passages, spellings }) =>
      (stems.length > 1 || [...spellings.keys()].some((each) => each.includes(' '))) &&
      passages >= Math.max(3, texts.length / 4),
  )
  const best = common.sort((a, b) => b.passages - a.passages)[0]
  return best ? spellingOf(best) : null
}
