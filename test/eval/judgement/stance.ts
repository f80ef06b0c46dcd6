import { printTable, share } from '../../support/measure'
import { surveyTexts } from '../../support/survey'
import type { Docket } from './dockets'
import { LABELLED } from './stance-labels'
import { readTopics } from './themes'

type Verdict = { label: string; said: string }

const REVERSED: Record<string, string> = { for: 'against', against: 'for' }

/** An item labelled `unclear` counts as wrong wherever a side is given to it. */
function row(verdicts: Verdict[]) {
  const sided = verdicts.filter(({ said }) => said !== 'unclear')
  const commonest = Math.max(
    ...[...Map.groupBy(verdicts, ({ label }) => label)].map(([label, { length }]) =>
      label === 'unclear' ? 0 : length,
    ),
  )
  return {
    'commonest stance, right': share(commonest, verdicts.length),
    'local, right where it says': share(sided.filter(({ label, said }) => label === said).length, sided.length),
    'local, unclear': share(verdicts.length - sided.length, verdicts.length),
  }
}

export function measureStance(folder: string, dockets: Docket[]) {
  const results = LABELLED.flatMap(({ docket, question, reversed, parts }) =>
    [question, reversed].flatMap((asked) => {
      const details = dockets.find(({ name }) => name === docket)?.asked(asked) ?? []
      const said = new Map(details.map(({ id, stance }) => [id.split('-').at(-1), stance]))
      return Object.entries(parts).map(([part, labels]) => ({
        docket,
        part,
        wording: asked === question ? 'as proposed' : 'reversed',
        verdicts: Object.entries<string>(labels).flatMap(([label, ids]) =>
          ids.split(/\s+/).map((id) => ({
            label: asked === question ? label : (REVERSED[label] ?? label),
            said: said.get(id) ?? 'missing',
          })),
        ),
      }))
    }),
  )
  const pooled = (keyOf: (result: (typeof results)[number]) => string, kept: typeof results) =>
    [...Map.groupBy(kept, keyOf)].map(([sample, own]) => ({ sample, ...row(own.flatMap(({ verdicts }) => verdicts)) }))
  printTable('Stance on model-labelled docket samples (reach: 80% right where it does not say unclear)', [
    ...pooled(({ part, wording }) => `${part}, question ${wording}`, results),
    ...pooled(
      ({ docket }) => `held out, ${docket}`,
      results.filter(({ part, wording }) => part === 'held out' && wording === 'as proposed'),
    ),
  ])

  const topics = readTopics(folder).map(({ topic, part, rows }) => {
    const { details } = surveyTexts(
      rows.map(({ text }) => text),
      { question: topic, docket: false },
    )
    return {
      part,
      verdicts: rows.map(({ stance }, at) => ({ label: stance > 0 ? 'for' : 'against', said: details[at].stance })),
    }
  })
  printTable(
    "Stance on ArgKP's own labels, with each topic as the question",
    [...Map.groupBy(topics, ({ part }) => part)].map(([part, own]) => ({
      part,
      ...row(own.flatMap(({ verdicts }) => verdicts)),
    })),
  )
}
