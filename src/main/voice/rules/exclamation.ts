import { matchesIn } from '../edits'
import { habitRule } from '../kinds/habit'

export const rule = habitRule({
  id: 'exclamation',
  dimension: 'tone by genre',
  name: 'exclamation marks',
  about: /\bexclamations?\b|\bexclaims?\b/,
  advice: 'End with a full stop.',
  byGenre: true,
  find: (sentence) =>
    matchesIn(sentence, /(?<![^\s\uFFFC])([^\s!?\uFFFC]*)!+$/g).map(({ index, 0: all, 1: word = '' }) => {
      const end = index + all.length
      return { start: index, end, edits: [{ start: index + word.length, end, replacement: '.' }] }
    }),
  examples: {
    line: 'No exclamation marks.',
    flags: [['The boat was on time!', 'The boat was on time.']],
    passes: ['She shouted “Stop!”'],
  },
})
