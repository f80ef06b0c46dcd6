import { z } from 'zod'
import { type CheckedSummary, Finding } from '../../../shared/facts'
import { engineLabel, roleKey } from '../../agents/engine'
import { settleDebate } from '../../facts/debate'
import { keyOf } from '../../text/hash'
import { writeSealed } from '../../workspace/guarded'
import { checkedPath, renderChecked } from '../files/checked-file'
import { readDecisions } from '../files/decisions'
import { summaryHash } from '../files/summary-file'
import { fillLedger, openLedger, removeLeftOvers, type StageContext } from './context'
import type { Selected } from './score-files'
import type { Summarized } from './summarize'

export type Checked = { item: Selected; checked: CheckedSummary }

const Result = z.object({ findings: z.array(Finding), droppedQuotes: z.int() })
const CHECKERS = ['A', 'B'] as const

export async function checkStage(context: StageContext, summaries: Summarized[]): Promise<Checked[]> {
  const { corpus, paths, engine, force, state } = context
  context.enter('check', 'Two checkers attack each summary')
  const ledger = openLedger(context, 'checks', Result)
  const keyFor = ({ item, summary }: Summarized, checker: string): string =>
    keyOf(roleKey(engine, 'checker'), checker, item.filename, item.textHash, summaryHash(summary))
  // Each checker is a unit of its own: the two start together, and neither can see what the other found.
  const units = summaries.flatMap((each) =>
    CHECKERS.map((checker) => ({
      key: keyFor(each, checker),
      filename: each.item.filename,
      work: () =>
        context.task('check', {
          root: corpus.root,
          engine,
          file: each.item.file,
          checker,
          claims: each.summary.sentences,
        }),
    })),
  )
  await fillLedger(context, ledger, units)

  const { verdicts } = readDecisions(paths)
  const results = summaries.flatMap((each): Checked[] => {
    const { item } = each
    const [a, b] = CHECKERS.map((checker) => ledger.get(keyFor(each, checker)))
    if (!a || !b) return []
    const findings = [...a.findings, ...b.findings].map((finding) => ({
      ...finding,
      evidence: finding.evidence && { ...finding.evidence, file: item.file },
    }))
    const summary = { ...each.summary, droppedQuotes: each.summary.droppedQuotes + a.droppedQuotes + b.droppedQuotes }
    const decided = verdicts[item.filename]
    const verdict = decided?.summary === summaryHash(summary) ? decided.verdict : null
    const checked = {
      ...settleDebate(summary.sentences, findings),
      engine: engineLabel(engine, 'checker'),
      verdict,
      summary,
    }
    context.warn(writeSealed(checkedPath(paths, item.filename), renderChecked(checked), force))
    state.labels[checked.label]++
    return [{ item, checked }]
  })
  removeLeftOvers(
    paths.checked,
    results.map(({ item }) => item.filename),
  )
  return results
}
