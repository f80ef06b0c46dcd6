import { matchesIn, rangeOf } from '../edits'
import { habitRule } from '../kinds/habit'

// The middle member may not open as an aside or a clause does.
const TRIPLE =
  /\b[a-z][a-z-]+, (?!(?:and|or|but|so|as|if|in|on|at|of|for|by|with|which|who|when|where|while|though|however|too|then|say|it|we|they|he|she|you|there|this|that|not|like|such|perhaps|sadly)\b)[a-z][a-z-]+(?: [a-z][a-z-]+){0,2},? and (?!(?:it|we|they|he|she|you|there|this|that|then|so)\b)[a-z][a-z-]+/g

export const rule = habitRule({
  id: 'list-of-three',
  dimension: 'structure',
  name: 'lists of three within a sentence',
  about: /\b(?:lists?|rule|groups?) of three\b|\btri(?:plets?|ads?)\b/,
  advice: 'Keep the one or two that matter.',
  occasional: true,
  find: (sentence) =>
    matchesIn(sentence, TRIPLE)
      // After an opening phrase such as "In winter," the first comma parts no list.
      .filter(
        ({ index }) =>
          !/^(?:in|on|at|if|when|for|by|after|before|since|as|with|last|this)\b[^,]*$/i.test(
            sentence.own.slice(0, index),
          ),
      )
      .map(rangeOf),
  examples: {
    line: 'Never uses lists of three.',
    flags: [['The service is fast, reliable, and affordable.', null]],
    passes: [
      'The plan, in my view, and the budget both fail.',
      'In winter, boats and buses run late.',
      'We serve Ayr, Oban and Mull.',
    ],
  },
})
