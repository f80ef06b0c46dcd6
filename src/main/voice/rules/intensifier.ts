import { wordListRule } from '../kinds/word-list'

export const rule = wordListRule({
  id: 'intensifier',
  dimension: 'hedging',
  name: 'intensifiers',
  like: 'truly, undoubtedly',
  about: /\bintensifiers?\b|\bboosters?\b/,
  advice: 'Let the claim stand by itself, or give the figure that makes it strong.',
  entries: `truly > -, incredibly > -, undoubtedly > -, undeniably > -, unquestionably > -, absolutely > -, utterly > -,
    immensely > -, tremendously > -, hugely > -, vitally > -, exceedingly > -, genuinely > -, wholeheartedly,
    remarkably, exceptionally, extraordinarily, overwhelmingly, dramatically, undeniable, immense, tremendous, incredible,
    utmost, without a doubt, beyond doubt`,
  examples: {
    line: 'Never uses intensifiers.',
    flags: [
      ['It is a truly awful timetable.', 'It is an awful timetable.'],
      ['It is not absolutely safe.', null],
    ],
    passes: ['It is an awful timetable.'],
  },
})
