import { matchesIn, rangeOf, swap } from '../edits'
import { habitRule } from '../kinds/habit'

const FULL =
  /\b(?:([Dd]o|[Dd]oes|[Dd]id|is|are|was|were|has|have|had|would|could|should|will) not(?! only| just)|cannot)\b/g

export const rule = habitRule({
  id: 'full-negative',
  dimension: 'tone by genre',
  name: 'negatives written in full',
  about: /\bnegatives? (?:written )?in full\b|\bfull negatives?\b/,
  advice: 'Shorten it, as you would in speech.',
  byGenre: true,
  occasional: true,
  find: (sentence) =>
    matchesIn(sentence, FULL).map((match) => {
      const stem = match[1] === 'will' ? 'wo' : (match[1] ?? 'ca')
      return swap(sentence, rangeOf(match), `${stem}n${sentence.block.text.includes('’') ? '’' : "'"}t`)
    }),
  examples: {
    line: 'Never uses negatives written in full.',
    flags: [['We are not able to confirm this.', "We aren't able to confirm this."]],
    passes: ['It is not only late.', "We aren't sure."],
  },
})
