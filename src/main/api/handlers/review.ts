import { reviewRoutes } from '../../../shared/api/review'
import type { CheckedSummary } from '../../../shared/facts'
import { ProblemError } from '../../../shared/problem'
import { readChecked } from '../../corpus/files/checked-file'
import { changeDecisions } from '../../corpus/files/decisions'
import { renderSummary, summaryHash, summaryPath } from '../../corpus/files/summary-file'
import { writeSafely } from '../../workspace/files'
import { type CorpusPaths, corpusPaths } from '../../workspace/paths'
import { afterDecision } from '../after-decision'
import { type Handler, handle } from '../context'

function underReview(paths: CorpusPaths, filename: string): CheckedSummary {
  const checked = readChecked(paths, filename)
  if (checked) return checked
  throw new ProblemError({
    code: 'input.not-checked',
    file: filename,
    cause: 'This item has no checked summary any more.',
    next: 'Run the corpus again, then review it.',
  })
}

export const handlers: Handler[] = [
  handle(reviewRoutes.list, ({ corpus }, { root, quickPool }) => quickPool.run('readReviews', { root, slug: corpus })),

  handle(reviewRoutes.decide, ({ corpus, filename, verdict }, context) => {
    const paths = corpusPaths({ root: context.root, slug: corpus })
    const summary = summaryHash(underReview(paths, filename).summary)
    changeDecisions(paths, ({ verdicts }) => {
      if (verdict) verdicts[filename] = { verdict, summary }
      else delete verdicts[filename]
    })
    return afterDecision(corpus, context)
  }),

  handle(reviewRoutes.edit, ({ corpus, filename, text }, context) => {
    const paths = corpusPaths({ root: context.root, slug: corpus })
    // Written without a seal, it is the user's file from now on, just as if they had edited it in another program.
    writeSafely(
      summaryPath(paths, filename),
      renderSummary(underReview(paths, filename).summary, [{ text, spans: [] }]),
    )
    return afterDecision(corpus, context)
  }),
]
