import type { Summary } from '../../../shared/corpus'
import { engineLabel, roleKey } from '../../agents/engine'
import { SummaryDraft } from '../../agents/roles'
import { keyOf } from '../../text/hash'
import { writeSealed } from '../../workspace/guarded'
import { readSource } from '../files/items'
import { readEditedSummary, renderSummary, summaryPath } from '../files/summary-file'
import { fillLedger, openLedger, removeLeftOvers, type StageContext } from './context'
import type { Scored, Selected } from './score-files'

export type Summarized = { item: Selected; summary: Summary }

export function summaryKey(
  { engine }: Pick<StageContext, 'engine'>,
  { overview }: Scored,
  { file, textHash, within }: Selected,
): string {
  return keyOf(roleKey(engine, 'summarizer'), overview.question, file.replace(/^corpus\/[^/]+/, ''), textHash, within)
}

export async function summarizeStage(context: StageContext, scored: Scored): Promise<Summarized[]> {
  const { corpus, paths, engine, force, state } = context
  const { genre, question, themes } = scored.overview
  context.enter('summarize', 'Summarising the best')
  const ledger = openLedger(context, 'summaries', SummaryDraft)
  const jobs = scored.selected.map((item) => ({
    item,
    key: summaryKey(context, scored, item),
    edited: force ? null : readEditedSummary(paths, item.filename, () => readSource(corpus.root, item.file)),
  }))
  const units = jobs
    .filter(({ edited }) => !edited)
    .map(({ item: { filename, file, within, theme }, key }) => {
      const themeTerms = themes.find(({ name }) => name === theme)?.terms
      return {
        key,
        filename,
        work: () => context.task('summarize', { root: corpus.root, engine, file, genre, question, within, themeTerms }),
      }
    })
  await fillLedger(context, ledger, units)

  const summaries = jobs.flatMap(({ item, key, edited }): Summarized[] => {
    if (edited) return [{ item, summary: edited }]
    const draft = ledger.get(key)
    if (!draft) return []
    // A result may date from before the corpus folder was renamed.
    for (const claim of [...draft.sentences, draft.assumption])
      for (const span of claim?.spans ?? []) span.file = item.file
    const summary = {
      filename: item.filename,
      engine: engineLabel(engine, 'summarizer'),
      ...draft,
      reason: `It scored ${item.score} of 10. ${item.justification}`,
      edited: false,
    }
    context.warn(writeSealed(summaryPath(paths, item.filename), renderSummary(summary), force))
    return [{ item, summary }]
  })
  removeLeftOvers(
    paths.summaries,
    summaries.map(({ item }) => item.filename),
  )
  state.summarized = summaries.length
  return summaries
}
