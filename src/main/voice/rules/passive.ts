import { matchesIn, rangeOf } from '../edits'
import { habitRule } from '../kinds/habit'

const PASSIVE =
  /\b(?:is|are|was|were|be|been|being) (?:not |\w+ly )?(?!(?:need|indeed|speed|red|tired|interested|pleased|worried|used to|supposed)\b)(?:[a-z]{2,}ed|made|done|given|taken|seen|shown|known|held|built|paid|sent|told|found|written|chosen|kept|brought)\b/g

export const rule = habitRule({
  id: 'passive',
  dimension: 'structure',
  name: 'passive verbs',
  about: /\bpassives?\b/,
  advice: 'Say who does it.',
  occasional: true,
  find: (sentence) => matchesIn(sentence, PASSIVE).map(rangeOf),
  examples: {
    line: 'Avoid the passive voice.',
    flags: [['The timetable was changed.', null]],
    passes: ['We changed the timetable.', 'The flag is red.'],
  },
})
