import { leftOutCeiling } from '../figures'
import type { Prose, Sentence } from '../prose'
import { quoteOf, type VoiceRule } from '../rule'

const ALIKE = 4
const LOWEST_LIMIT = 6

/** Runs of sentences whose lengths all lie within a few words of each other. */
function runsOf({ paragraphs }: Prose): Sentence[][] {
  const runs: Sentence[][] = []
  for (const sentence of paragraphs.flat()) {
    const run = runs.at(-1)
    if (run?.every(({ length }) => Math.abs(length - sentence.length) <= ALIKE)) run.push(sentence)
    else runs.push([sentence])
  }
  return runs
}

export const rule: VoiceRule = {
  id: 'even-rhythm',
  dimension: 'sentence length',
  learn(samples) {
    const runs = samples.map(runsOf)
    const longest = runs.map((own) => own.reduce((most, { length }) => Math.max(most, length), 0))
    const most = Math.max(...longest)
    const run = runs.flat().find(({ length }) => length === most)
    if (!run) return []
    const limit = Math.max(LOWEST_LIMIT, Math.ceil(leftOutCeiling(longest)))
    const text = `The longest run of sentences of about one length is ${most}. Flag more than ${limit} in a row.`
    return [
      { id: rule.id, dimension: rule.dimension, text, quote: quoteOf(samples, (sentence) => run.includes(sentence)) },
    ]
  },
  reads: ({ limit, wording }) => limit !== null && /\blength\b.*\bin a row\b/.test(wording),
  check: (draft, { limit }) =>
    runsOf(draft).flatMap((run) => {
      const sentence = run[Math.floor(limit ?? Infinity)]
      if (!sentence) return []
      const reason = `${run.length} sentences in a row have about ${sentence.length} words; your profile allows ${limit} of one length.`
      return [{ sentence, start: 0, end: sentence.text.length, reason, advice: 'Cut one short, or join two.' }]
    }),
  examples: {
    line: 'Sentences of one length: flag more than 2 in a row.',
    flags: [['The boat was late. The bus was late. The train was late.', null]],
    passes: ['The boat was late. So was the bus that should have met it at the pier. We walked.'],
  },
}
