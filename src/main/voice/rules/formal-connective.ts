import { cut, favourite, matchesIn } from '../edits'
import { habitRule } from '../kinds/habit'

const ADDING = ['-']
const TURNING = ['But', 'Yet', 'Still,']
const FOLLOWING = ['So']
const PLAIN: Record<string, string[]> = {
  moreover: ADDING,
  furthermore: ADDING,
  additionally: ADDING,
  'in addition': ADDING,
  "what's more": ADDING,
  notably: ADDING,
  importantly: ADDING,
  crucially: ADDING,
  interestingly: ADDING,
  indeed: ADDING,
  however: TURNING,
  nevertheless: TURNING,
  nonetheless: TURNING,
  conversely: TURNING,
  'that being said': TURNING,
  consequently: FOLLOWING,
  therefore: FOLLOWING,
  thus: FOLLOWING,
  hence: FOLLOWING,
  accordingly: FOLLOWING,
  'as such': FOLLOWING,
  firstly: ['First,'],
  secondly: ['Second,'],
  thirdly: ['Third,'],
  lastly: ['Last,', 'Finally,'],
}
const OPENER = new RegExp(`^(${Object.keys(PLAIN).join('|')}),`, 'gi')

export const rule = habitRule({
  id: 'formal-connective',
  dimension: 'openings',
  name: 'formal linking words at the start of a sentence',
  like: 'Moreover, Consequently',
  about: /\blinking words?\b|\bconnectives?\b|\btransition(?:s| words?)\b/,
  advice: 'Start with the subject, or with a shorter word.',
  find: (sentence, vocabulary) =>
    matchesIn(sentence, OPENER).map(({ 0: { length }, 1: word = '' }) => {
      const entry = word.toLowerCase()
      const choices = PLAIN[entry] ?? []
      const bare = (choice: string): string => choice.replace(',', '')
      const best = favourite(choices.map(bare), vocabulary)
      const replacement = choices.find((choice) => bare(choice) === best) ?? '-'
      const range = { start: 0, end: length }
      const spot =
        replacement === '-'
          ? cut(sentence, { start: 0, end: word.length })
          : { ...range, edits: [{ ...range, replacement }] }
      return { ...spot, entry }
    }),
  examples: {
    line: 'Flag formal linking words, except “indeed”.',
    flags: [
      ['Moreover, the boat was late.', 'The boat was late.'],
      ['Furthermore, **the boat** was late.', '**The boat** was late.'],
      ['However, Lee was not.', 'But Lee was not.'],
    ],
    passes: ['However late it was, we sailed.', 'Indeed, it was.', 'The boat, however, was late.'],
  },
})
