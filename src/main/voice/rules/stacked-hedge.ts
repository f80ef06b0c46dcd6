import { matchesIn, rangeOf } from '../edits'
import { habitRule } from '../kinds/habit'

const STACK =
  /\b(may|might|could|perhaps|possibly|seems? to|appears? to)(?: (?:possibly|perhaps|potentially|conceivably|maybe|arguably))+\b/gi

export const rule = habitRule({
  id: 'stacked-hedge',
  dimension: 'hedging',
  name: 'two hedges in a row',
  like: 'could potentially',
  about: /\b(?:two|double|stacked|stacks?) hedg/,
  advice: 'Keep one of them.',
  find: (sentence) =>
    matchesIn(sentence, STACK).map((match) => {
      const range = rangeOf(match)
      return { ...range, edits: [{ start: range.start + (match[1]?.length ?? 0), end: range.end, replacement: '' }] }
    }),
  examples: {
    line: 'Never stacks hedges.',
    flags: [['Costs could potentially fall.', 'Costs could fall.']],
    passes: ['Costs could fall.', 'To our dismay perhaps.', 'We could not possibly go.'],
  },
})
