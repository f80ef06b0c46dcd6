import { wordListRule } from '../kinds/word-list'

export const rule = wordListRule({
  id: 'scene-setting',
  dimension: 'openings',
  name: 'scene-setting openers',
  like: 'In today’s world',
  about: /\bscene[- ]setting\b/,
  advice: 'Open with the point itself.',
  opening: true,
  entries: `in today's, in an era, in an age, in a world, in an increasingly, in the modern world, in recent years,
    in this day and age, now more than ever, throughout history, since the dawn of, as we all know > -, imagine a,
    picture this, have you ever wondered, whether you're, let's dive, let's explore, in this article, in this essay,
    this essay, this article, the purpose of this, I am writing to, I hope this email finds, I hope this message finds,
    I hope this letter finds, great question, as we navigate, as we look, as we move`,
  examples: {
    line: 'Never uses scene-setting openers.',
    flags: [['In today’s world, ferries matter.', null]],
    passes: ['It was in today’s paper.'],
  },
})
