import { matchesIn } from '../edits'
import { habitRule } from '../kinds/habit'

const NOT_VERBS =
  'including|excluding|during|according|regarding|concerning|depending|following|notwithstanding|pending|assuming|\\w*thing|morning|evening|spring|string|bring'
// It must run to the end with no further comma: an aside, or one member of a list, is something else.
const TAIL = new RegExp(
  `, (?<=(?: \\S+){3}, )((?:thereby |thus |ultimately |further )?(?!(?:${NOT_VERBS})\\b)[a-z]{2,}ing (?!and\\b|or\\b|is\\b|was\\b|has\\b|will\\b|can\\b)[^,;:]{8,})$`,
  'g',
)

export const rule = habitRule({
  id: 'trailing-participle',
  dimension: 'structure',
  name: 'trailing -ing clauses',
  like: '…, highlighting the need',
  about: /-ing clauses?\b|\bparticip(?:le|ial)/,
  advice: 'Stop at the comma. If the rest matters, give it a sentence with a subject.',
  find: (sentence) =>
    /^(?:if|when|while|although|because|since|after|as|for|in|with)\b[^,]*,[^,]*$/i.test(sentence.own)
      ? []
      : matchesIn(sentence, TAIL).map(({ index, 0: tail }) => ({ start: index + 2, end: index + tail.length })),
  examples: {
    line: 'Never uses trailing -ing clauses.',
    flags: [['Fares rose again this year, highlighting the need for reform.', null]],
    passes: [
      'The last boat of the day, running late as usual, left at ten.',
      'All of the boats were late, including the new one.',
      'If the wind gets up, sailing becomes a risk.',
    ],
  },
})
