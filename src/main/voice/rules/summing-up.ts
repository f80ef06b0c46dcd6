import { cut, matchesIn } from '../edits'
import { habitRule } from '../kinds/habit'

const SIGNPOST =
  /^(?:in conclusion|in summary|in sum|in closing|in essence|to conclude|to sum up|to summari[sz]e|all in all|all things considered|ultimately|overall|in the final analysis|looking ahead)(?=,)/gi

export const rule = habitRule({
  id: 'summing-up',
  dimension: 'closings',
  name: 'summing-up signposts',
  like: 'In conclusion',
  about: /\bsumming[- ]up\b|\bsignposts?\b/,
  advice: 'Say the last thing without announcing it.',
  find: (sentence) =>
    matchesIn(sentence, SIGNPOST).map(([words]) => {
      const range = { start: 0, end: words.length }
      // Before a figure, "overall" says what the figure covers.
      const isScope = /^overall/i.test(words) && /\d/.test(sentence.own)
      return { ...(isScope ? range : cut(sentence, range)), entry: words.toLowerCase() }
    }),
  examples: {
    line: 'Never uses summing-up signposts.',
    flags: [
      ['In conclusion, we should wait.', 'We should wait.'],
      ['Overall, fares rose 4%.', null],
    ],
    passes: ['Overall costs rose.'],
  },
})
