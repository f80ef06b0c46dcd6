import { wordListRule } from '../kinds/word-list'

const LEAD_INS = ['it is', "it's"].flatMap((start) => [
  ...['noting', 'mentioning', 'remembering', 'pointing out'].map((verb) => `${start} worth ${verb} that`),
  ...['important', 'crucial', 'essential', 'interesting'].flatMap((kind) =>
    ['note', 'remember', 'recognise', 'acknowledge', 'understand'].map((verb) => `${start} ${kind} to ${verb} that`),
  ),
])

export const rule = wordListRule({
  id: 'throat-clearing',
  dimension: 'hedging',
  name: 'lead-ins that only clear the throat',
  like: 'it is worth noting that',
  about: /\bthroat\b|\bfiller\b/,
  advice: 'Begin with the claim.',
  // Those with no revision soften the claim, and cutting them would make it stronger than the author meant.
  entries: `${LEAD_INS.map((phrase) => `${phrase} > -`).join(',')}, it should be noted that > -, it must be said that > -,
    it goes without saying that > -, needless to say > -, it bears mentioning that > -, the fact of the matter is that > -,
    it could be argued that, it can be argued that, one could argue that, one might argue that, some might say,
    it would seem that, it is safe to say that, generally speaking, arguably`,
  examples: {
    line: 'Never uses filler.',
    flags: [
      ['It is worth noting that fares did not rise.', 'Fares did not rise.'],
      ['It could be argued that fares rose.', null],
    ],
    passes: ['It is worth £4.'],
  },
})
