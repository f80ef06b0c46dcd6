import { habitRule } from '../kinds/habit'

export const rule = habitRule({
  id: 'question',
  dimension: 'tone by genre',
  name: 'questions',
  about: /\bquestions?\b/,
  advice: 'Give the answer in place of the question.',
  byGenre: true,
  occasional: true,
  find: ({ own }) => (/\?[!)]*$/.test(own) ? [{ start: 0, end: own.length }] : []),
  examples: {
    line: 'Never asks rhetorical questions.',
    flags: [['So what does this mean?', null]],
    passes: ['They asked “Why?”', '# Why now?'],
  },
})
