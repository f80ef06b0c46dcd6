import { matchesIn, rangeOf, swap } from '../edits'
import { escapePattern, verbForms } from '../kinds/word-list'
import type { Line } from '../profile/line'
import type { VoiceRule } from '../rule'

type Wish = { unwanted: string[]; wanted?: string }

const WANTED_FIRST = /“”,? (?:not|never|instead of|rather than|in place of|over|for) “”|\bprefers? “” to “”/
const WANTED_LAST =
  /“” ?(?:→|->|=>) ?“”|\b(?:replace|change|swap) .*“” (?:with|by|to|for) “”|“”.*[;,.:(] ?(?:but )?(?:say|use|write|prefer)s? “”/
const ORDER =
  /^(?:i )?(?:never|avoids?|bans?|no|do not|don't)\b:? ?(?:(?:uses?|says?|writes?)\b:? ?)?(?:the (?:words?|phrases?|terms?):? )?/i
const LONGEST_BARE_PHRASE = 4

/** People also write "Never says going forward", or just "synergy", with no quotation marks. */
function barePhrases({ text, dimension }: Line): string[] {
  if (!ORDER.test(text) && dimension !== 'never does') return []
  const phrases = text
    .replace(ORDER, '')
    .replace(/\(.*\)|[.!]\s*$/g, '')
    .split(/,|;|\bor\b/)
    .map((phrase) => phrase.replaceAll('’', "'").trim())
    .filter((phrase) => phrase !== '')
  const isList = phrases.every((phrase) => phrase.split(' ').length <= LONGEST_BARE_PHRASE)
  // After a bare "never", what follows describes a habit ("never gushes about staff") and quotes no words.
  const isHabit = /^(?:i )?(?:never|do not|don't) (?!uses?\b|says?\b|writes?\b)\S+ \S/i.test(text)
  return isList && !isHabit ? phrases : []
}

function wishOf(line: Line): Wish {
  const { wording, order } = line
  const quoted = line.quoted.filter((phrase) => phrase !== '')
  if (quoted.length > 1 && WANTED_FIRST.test(wording)) return { wanted: quoted[0], unwanted: quoted.slice(1) }
  if (quoted.length > 1 && WANTED_LAST.test(wording)) return { wanted: quoted.at(-1), unwanted: quoted.slice(0, -1) }
  if (order !== 'never') return { unwanted: [] }
  return { unwanted: quoted.length > 0 ? quoted : barePhrases(line) }
}

function patternOf(phrase: string, atStart: boolean): RegExp {
  const forms = /^\p{L}{4,}$/u.test(phrase) ? verbForms(phrase.toLowerCase()) : [phrase]
  const before = atStart ? '^' : /^[\p{L}\p{N}]/u.test(phrase) ? '(?<![\\p{L}\\p{N}])' : ''
  const after = /[\p{L}\p{N}]$/u.test(phrase) ? '(?![\\p{L}\\p{N}])' : ''
  return new RegExp(`${before}(?:${forms.map(escapePattern).join('|')})${after}`, 'giu')
}

/** Words that the user has ruled out by name. No sample teaches it: it reads only the lines that the user adds. */
export const rule: VoiceRule = {
  id: 'your-words',
  dimension: 'never does',
  everyLine: true,
  learn: () => [],
  reads: (line) => wishOf(line).unwanted.length > 0,
  check({ all }, line) {
    const { unwanted, wanted } = wishOf(line)
    const atStart = /\b(?:start|open|begin)s?\b.*\bwith\b/.test(line.wording)
    const patterns = unwanted.map((phrase) => ({ phrase, pattern: patternOf(phrase, atStart) }))
    return all.flatMap((sentence) =>
      patterns.flatMap(({ phrase, pattern }) =>
        matchesIn(sentence, pattern).map((match) => ({
          ...(wanted && match[0].toLowerCase() === phrase.toLowerCase()
            ? swap(sentence, rangeOf(match), wanted)
            : rangeOf(match)),
          sentence,
          dimension: line.dimension ?? rule.dimension,
          reason: `Your profile says: ${line.text}`,
          advice: wanted ? `Use a form of “${wanted}”.` : 'Say it another way.',
        })),
      ),
    )
  },
  examples: {
    line: 'Say “passengers”, not “customers” or “end user”.',
    flags: [
      ['Customers waited an hour.', 'Passengers waited an hour.'],
      ['We asked Customers Direct.', null],
    ],
    passes: ['The weekend users waited.'],
  },
}
