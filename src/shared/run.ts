import type { LabelCounts } from './facts'
import type { Problem } from './problem'
import { counted, dollars, duration, formatCount, listed } from './wording'

export const STAGES = ['intake', 'score', 'summarize', 'check', 'report', 'deck'] as const
export type Stage = (typeof STAGES)[number]

export type Estimate = { calls: number; cost: number; models: string[] }

export type RunStatus =
  'running' | 'awaiting-cost' | 'awaiting-approval' | 'done' | 'incomplete' | 'cancelled' | 'failed'

export type RunState = {
  corpus: string
  engine: string
  status: RunStatus
  stage: Stage
  /** What the stage is doing, in the user's words. */
  activity: string
  done: number
  total: number
  secondsLeft: number | null
  calls: number
  cost: number
  estimate: Estimate | null
  items: number
  scored: number
  distinct: number
  summarized: number
  labels: LabelCounts
  report: string | null
  deck?: string
  warnings: Problem[]
  /** Units that failed. The rest went on, and the run ends as incomplete. */
  failures: Problem[]
  problem: Problem | null
}

export function describeEstimate({ calls, cost, models }: Estimate): string {
  return `about ${counted(calls, 'call')} to ${listed(models)}, for ${cost < 0.005 ? '' : 'about '}${dollars(cost)} at list prices.`
}

/** As in "42 of 180 · $0.31 · about 3 min". */
export function describeProgress({ done, total, calls, cost, secondsLeft }: RunState): string {
  const parts = [
    total > 0 && `${formatCount(done)} of ${formatCount(total)}`,
    calls > 0 && dollars(cost),
    secondsLeft !== null && `about ${duration(secondsLeft)}`,
  ]
  return parts.filter(Boolean).join(' · ')
}
