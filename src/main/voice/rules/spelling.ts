import { isInName, matchesIn, rangeOf, swap } from '../edits'
import { quoteOf, type VoiceRule } from '../rule'

const OUR = 'col|fav|hon|lab|neighb|behavi|harb|flav|hum|rum|endeav'
const ISE =
  'organ|real|recogn|priorit|minim|maxim|summar|emphas|author|modern|subsid|standard|apolog|critic|special|optim|privat|stabil|final|util'
type Pair = [british: string, american: string]
// Each is a stem and its two endings. Words with another sense in one spelling (meter, program, license) are left out.
const FAMILIES: [stems: string, endings: Pair, after: string][] = [
  [OUR, ['our', 'or'], 's|ed|ing|able|ably|ite|ites|hood|hoods|ful|'],
  [ISE, ['is', 'iz'], 'e|es|ed|ing|ation|ations'],
  ['anal|paral', ['ys', 'yz'], 'e|ed|ing'],
  ['cent|theat|fib|kilomet', ['re', 'er'], 's|'],
  ['trave|cance|mode|labe|signa|fue', ['ll', 'l'], 'ed|ing|er|ers'],
  ['defen|offen', ['c', 's'], 'e|es'],
]
const patternFor = (side: 0 | 1): RegExp[] =>
  FAMILIES.map(([stems, endings, after]) => new RegExp(`\\b(${stems})${endings[side]}(${after})\\b`, 'gi'))
const PATTERNS = { British: patternFor(0), American: patternFor(1) }
const ENOUGH = { words: 3, share: 0.9 }

export const rule: VoiceRule = {
  id: 'spelling',
  dimension: 'vocabulary',
  learn(samples) {
    const sentences = samples.flatMap(({ all }) => all)
    const [british = [], american = []] = Object.values(PATTERNS).map((patterns) =>
      sentences.flatMap((sentence) =>
        patterns
          .flatMap((pattern) => matchesIn(sentence, pattern))
          .filter((match) => !isInName(sentence, rangeOf(match)))
          .map(() => sentence),
      ),
    )
    const [name, own] = british.length > american.length ? ['British', british] : ['American', american]
    const total = british.length + american.length
    if (own.length < ENOUGH.words || own.length < ENOUGH.share * total) return []
    const text = `${name} spelling, in ${own.length} of ${total} words that differ. Flag the other kind.`
    return [
      { id: rule.id, dimension: rule.dimension, text, quote: quoteOf(samples, (sentence) => own.includes(sentence)) },
    ]
  },
  reads: ({ wording }) => /\b(?:british|american|uk|us) (?:spellings?|english)\b/.test(wording),
  check({ all }, { wording }) {
    const namesBritish = /\b(?:british|uk) (?:spelling|english)/.test(wording)
    const isBritish = namesBritish !== /^(?:never|no|avoid|flag|do not|don't)\b/.test(wording)
    const reason = `You use ${isBritish ? 'British' : 'American'} spelling.`
    return all.flatMap((sentence) =>
      PATTERNS[isBritish ? 'American' : 'British'].flatMap((pattern, family) =>
        matchesIn(sentence, pattern)
          .filter((match) => !isInName(sentence, rangeOf(match)))
          .map((match) => {
            const word = `${match[1]}${FAMILIES[family]?.[1][isBritish ? 0 : 1]}${match[2]}`
            return { ...swap(sentence, rangeOf(match), word), sentence, reason, advice: `Write “${word}”.` }
          }),
      ),
    )
  },
  examples: {
    line: 'British spelling.',
    flags: [['We canceled it and organized a harbor tour.', 'We cancelled it and organised a harbour tour.']],
    passes: ['We sailed from Clean Harbor.', 'The laboratory has a gas meter.'],
  },
}
