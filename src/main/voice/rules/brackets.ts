import { matchesIn, rangeOf } from '../edits'
import { habitRule } from '../kinds/habit'

export const rule = habitRule({
  id: 'brackets',
  dimension: 'structure',
  name: 'asides in brackets',
  about: /\bbrackets?\b|\bparenthe(?:s[ei]s|ticals?)\b/,
  advice: 'Give the aside its own sentence, or leave it out.',
  // A citation, a figure or an abbreviation in brackets is no aside.
  occasional: true,
  find: (sentence) => matchesIn(sentence, /\((?=(?:[^()]*?\b[a-z]{2,}\b){3})[^()\d]{1,300}\)/g).map(rangeOf),
  examples: {
    line: 'Never uses parentheses.',
    flags: [['The boat (which we all love) was late.', null]],
    passes: ['The Authority (MSFA) said so (Lee and others, 2024).'],
  },
})
