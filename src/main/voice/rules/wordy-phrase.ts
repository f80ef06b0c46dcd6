import { wordListRule } from '../kinds/word-list'

export const rule = wordListRule({
  id: 'wordy-phrase',
  dimension: 'vocabulary',
  name: 'wordy phrases',
  like: 'in order to',
  about: /\bword(?:y|iness)\b|\bpadding\b/,
  advice: 'Say it in fewer words.',
  entries: `in order to > to, due to the fact that > because, owing to the fact that > because,
    in light of the fact that > because / since, despite the fact that > although / though,
    in spite of the fact that > although / though, in the event that > if, at this point in time > now,
    at the present time > now, at this juncture > now, prior to > before, subsequent to > after, for the purpose of > for,
    with regard to, with regards to, in relation to, pertaining to, in the near future > soon, in a timely manner > promptly,
    on a daily basis > daily, on a regular basis > regularly, has the ability to > can, have the ability to > can,
    has the potential to > could, have the potential to > could, in close proximity to > near, in the vicinity of > near,
    until such time as > until, each and every > every, first and foremost, in conjunction with > with,
    take into consideration > consider, when it comes to`,
  examples: {
    line: 'Never uses wordy phrases.',
    flags: [['In order to save fuel, we left prior to dawn.', 'To save fuel, we left before dawn.']],
    passes: ['The papers are in order today.'],
  },
})
