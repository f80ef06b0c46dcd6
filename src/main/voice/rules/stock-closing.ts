import { wordListRule } from '../kinds/word-list'

export const rule = wordListRule({
  id: 'stock-closing',
  dimension: 'closings',
  name: 'stock closing lines',
  like: 'I hope this helps',
  about: /\bstock clos|\bsign-offs?\b/,
  advice: 'End on the decision, or on the next step.',
  entries: `I hope this helps, do not hesitate to, don't hesitate to, feel free to reach out, thank you for your consideration,
    thank you for your attention, thank you for your time, only time will tell, remains to be seen, the future is bright,
    the future looks bright, one thing is clear, one thing is certain, the time to act is now, together we can,
    for generations to come, for years to come, food for thought, the possibilities are endless, a step in the right direction`,
  examples: {
    line: 'Never uses stock closing lines.',
    flags: [['Only time will tell.', null]],
    passes: ['The next count will tell us.'],
  },
})
