import type { EngineEvent } from '../../../shared/events'
import type { RunStatus } from '../../../shared/run'
import { titleOf } from '../../../shared/wording'

export type News = { title: string; body: string; place: string[] }

const LONG_MS = 20_000
const ENDINGS: Partial<Record<RunStatus, [body: string, tab: string]>> = {
  done: ['The report is ready.', 'report'],
  'awaiting-approval': ['The scores wait for your approval.', 'calibrate'],
  'awaiting-cost': ['The run waits for your word on its cost.', 'overview'],
  incomplete: ['The run ended with some work undone.', 'overview'],
  failed: ['The run has stopped, and needs you.', 'overview'],
}

/** A listener that announces the end of each run that was long enough for the user to have turned away. */
export function watchLongRuns(
  announce: (news: News) => void,
  now: () => number = Date.now,
): (event: EngineEvent) => void {
  const started = new Map<string, number>()
  return (event) => {
    if (event.type !== 'run') return
    const { corpus, status } = event.state
    const since = started.get(corpus) ?? now()
    if (status === 'running') return void started.set(corpus, since)
    started.delete(corpus)
    const ending = ENDINGS[status]
    if (ending && now() - since >= LONG_MS)
      announce({ title: titleOf(corpus), body: ending[0], place: ['corpus', corpus, ending[1]] })
  }
}
