import { matchesIn, rangeOf } from '../edits'
import { habitRule } from '../kinds/habit'

export const HEDGE =
  /\b(?:may(?! \d)|might|[Pp]erhaps|[Mm]aybe|[Pp]ossibly|[Pp]robably|[Pp]otentially|[Pp]resumably|[Aa]pparently|likely|somewhat|seems?|appears? to|tends? to|I (?:think|suspect|believe|guess|expect|doubt)|[Mm]y guess)\b/g

export const rule = habitRule({
  id: 'hedge',
  dimension: 'hedging',
  name: 'hedges',
  about: /^(?!.*\b(?:two|double|stacked|stacks?) hedg).*\bhedg(?:es?|ing)\b/,
  advice: 'Keep it if you are unsure, and say why. Otherwise state the claim.',
  occasional: true,
  find: (sentence) => matchesIn(sentence, HEDGE).map(rangeOf),
  examples: {
    line: 'Never hedges.',
    flags: [['Fares will probably rise.', null]],
    passes: ['Fares rose in May.'],
  },
})
