import { matchesIn } from '../edits'
import { habitRule } from '../kinds/habit'

const ABSTRACT = /\b[a-z]{4,}(?:tion|sion|ment|ity|ities|ness|ance|ence|ism)s?\b/g
const PILE = { nouns: 3, share: 0.12 }

export const rule = habitRule({
  id: 'abstract-nouns',
  dimension: 'vocabulary',
  name: 'piles of abstract nouns',
  like: 'implementation of the recommendation',
  about: /\babstract nouns?\b|\bnominali[sz]ations?\b/,
  advice: 'Turn one or two of the nouns back into verbs, and say who acts.',
  find(sentence) {
    const nouns = new Set(matchesIn(sentence, ABSTRACT).map(([noun]) => noun)).size
    return nouns >= PILE.nouns && nouns >= PILE.share * sentence.length ? [{ start: 0, end: sentence.text.length }] : []
  },
  examples: {
    line: 'Never uses piles of abstract nouns.',
    flags: [['The implementation of the recommendation needs the involvement of management.', null]],
    passes: ['Managers must help to carry out the recommendation.'],
  },
})
