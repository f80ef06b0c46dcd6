import { ShieldCheck } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { reviewRoutes } from '../../../shared/api/review'
import type { Verdict } from '../../../shared/corpus'
import { type CheckedSummary, isHeld } from '../../../shared/facts'
import { call } from '../../engine/port'
import { useQuery } from '../../engine/use-query'
import { keepInView, stepKeys, useKeys } from '../../ui/keys'
import { Empty, ProblemNotice } from '../../ui/notice'
import { toast } from '../../ui/toasts'
import type { TabProps } from '../corpus-screen'
import { LabelBadge, VERDICT_NAMES } from './label-badge'
import './review.css'
import { SummaryReview } from './summary-review'

const ORDER = { disputed: 0, 'agreed-issue': 1, clean: 2 }

export function Review({ corpus, path: [opened] }: TabProps): ReactNode {
  const { data, problem } = useQuery(reviewRoutes.list, { corpus }, `corpus/${corpus}`)
  const [selected, setSelected] = useState(opened)
  // By label and not by verdict, so that a row stays where it is once it is decided.
  const all = data?.toSorted((a, b) => ORDER[a.label] - ORDER[b.label]) ?? []
  const at = Math.max(
    0,
    all.findIndex(({ summary }) => summary.filename === selected),
  )
  const current = all[at]
  const select = (next: CheckedSummary | undefined): void => next && setSelected(next.summary.filename)
  useKeys(stepKeys((by) => select(all[at + by])))

  async function decide(
    { summary: { filename }, verdict: before }: CheckedSummary,
    verdict: Verdict | null,
  ): Promise<void> {
    await call(reviewRoutes.decide, { corpus, filename, verdict })
    select((verdict && all.find((each) => each !== current && isHeld(each))) || current)
    toast({
      text: `${filename}: ${verdict ? VERDICT_NAMES[verdict].toLowerCase() : 'decision taken back'}.`,
      action: { label: 'Undo', run: () => call(reviewRoutes.decide, { corpus, filename, verdict: before }) },
    })
  }

  if (!current)
    return problem ? (
      <ProblemNotice problem={problem} />
    ) : (
      data && (
        <Empty icon={ShieldCheck} title="Nothing to review yet">
          Each summary will appear here with what its two checkers found.
        </Empty>
      )
    )
  return (
    <div className="split">
      <ul className="pick-list" aria-label="Summaries">
        {all.map((each) => (
          <li key={each.summary.filename} ref={each === current ? keepInView : undefined}>
            <button type="button" aria-current={each === current} onClick={() => select(each)}>
              <span className="clip">{each.summary.filename}</span>
              <LabelBadge checked={each} />
            </button>
          </li>
        ))}
      </ul>
      <SummaryReview
        key={current.summary.filename}
        corpus={corpus}
        checked={current}
        onDecide={(verdict) => decide(current, verdict)}
        onEdited={() => select(current)}
      />
    </div>
  )
}
