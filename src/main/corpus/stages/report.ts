import { z } from 'zod'
import type { Overview } from '../../../shared/corpus'
import { usableSentences } from '../../../shared/facts'
import { type Report, Statement } from '../../../shared/report'
import { engineLabel, roleKey } from '../../agents/engine'
import { speaksFor } from '../../agents/local/speaks-for'
import type { Evidence, Synthesis, SynthesisInput } from '../../agents/roles'
import { keyOf } from '../../text/hash'
import { toJson, writeIfChanged } from '../../workspace/files'
import { writeSealed } from '../../workspace/guarded'
import { reportBasis } from '../basis'
import { composeReport } from '../report/compose'
import { renderReport } from '../report/markdown'
import type { Checked } from './check'
import { fillLedger, openLedger, type StageContext } from './context'
import type { Scored } from './score-files'

const MAX_THEMES = 5

const StoredSynthesis: z.ZodType<Synthesis> = z.object({
  takeaway: Statement.nullable(),
  themes: z.array(z.object({ name: z.string(), headline: z.string().nullable(), points: z.array(Statement) })),
})

async function synthesis(context: StageContext, input: SynthesisInput): Promise<Synthesis> {
  if (input.themes.length === 0) return { takeaway: null, themes: [] }
  const ledger = openLedger(context, 'report', StoredSynthesis)
  const key = keyOf(
    roleKey(context.engine, 'reporter'),
    input.question,
    input.themes.map(({ theme, evidence }) => [theme.name, evidence]),
  )
  await fillLedger(context, ledger, [
    { key, filename: 'corpus-report.md', work: () => context.task('synthesize', { engine: context.engine, ...input }) },
  ])
  // If the model cannot write it, the checked sentences stand in, and the run ends as incomplete.
  return ledger.get(key) ?? context.task('synthesize', { engine: { name: 'local' }, ...input })
}

/** The leading themes. One that no checked summary speaks for is quoted instead, so that a smaller one does not take its place. */
async function writeThemes(
  context: StageContext,
  { genre, question, themes: all }: Overview,
  evidence: Evidence[],
  summarised: string[],
): Promise<Synthesis> {
  const themes = all.map((theme) => ({
    theme,
    evidence: evidence.filter(
      (each) => each.themes.includes(theme.name) && each.sentences.some((claim) => speaksFor(claim, each, theme)),
    ),
  }))
  const isBacked = (each: (typeof themes)[number]): boolean => each.evidence.length > 0
  const unheard = themes
    .slice(0, Math.min(MAX_THEMES, themes.findLastIndex(isBacked) + 1))
    .flatMap((each) => (isBacked(each) ? [] : each.theme))
  const quotations =
    unheard.length > 0
      ? await context.task('quoteThemes', { corpus: context.corpus, genre, themes: unheard, summarised })
      : []
  const backed = themes.filter(isBacked).slice(0, MAX_THEMES - quotations.length)
  const written = await synthesis(context, { genre, question, themes: backed })
  const parts = [...written.themes, ...quotations.map((each) => ({ ...each, headline: null }))]
  return { ...written, themes: all.flatMap(({ name }) => parts.filter((part) => part.name === name)) }
}

export async function reportStage(context: StageContext, scored: Scored, results: Checked[]): Promise<Report> {
  const { corpus, paths, engine, settings, force, state } = context
  const { overview } = scored
  context.enter('report', 'Writing the report')
  const evidence = results.flatMap(
    ({ item: { filename, score, author, title, theme, themes }, checked }): Evidence[] => {
      const sentences = usableSentences(checked)
      return sentences?.length ? [{ filename, score, author, title, theme, themes, sentences }] : []
    },
  )
  const summarised = results.map(({ item }) => item.filename)
  const written = await writeThemes(context, overview, evidence, summarised)
  const points = written.themes.flatMap((theme) => theme.points)
  const minority = await context.task('findMinority', {
    corpus,
    overview,
    evidence,
    points,
    summarised,
    reported: written.themes.map(({ name }) => name),
  })
  const models = [
    ...new Set((['scorer', 'summarizer', 'checker', 'reporter'] as const).map((role) => engineLabel(engine, role))),
  ]

  const report = composeReport({
    corpus,
    scored,
    results,
    written,
    minority,
    settings,
    labels: state.labels,
    engine: engine.name === 'local' ? 'local' : `${engine.server ? 'server' : 'claude'} (${models.join(', ')})`,
    basis: reportBasis(paths, engine, settings),
  })
  writeIfChanged(paths.reportData, toJson(report))
  context.warn(writeSealed(paths.report, renderReport(report), force))
  state.report = paths.report
  return report
}
