import { LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'
import type { InputOf } from '../../shared/api/route'
import { sourceRoutes } from '../../shared/api/sources'
import { describeHaul, type FetchState } from '../../shared/sources'
import { formatCount, titleOf } from '../../shared/wording'
import { call, onEvent } from '../engine/port'
import { Button } from '../ui/button'
import { ProblemNotice } from '../ui/notice'
import { goTo } from '../ui/place'
import { createStore } from '../ui/store'
import { toast } from '../ui/toasts'
import './sources.css'

const LISTED = 3

const fetches = createStore<ReadonlyMap<string, FetchState>>(new Map())

onEvent((event) => {
  if (event.type !== 'fetch') return
  const { corpus, status, result } = event.state
  fetches.set(new Map(fetches.get()).set(corpus, event.state))
  if (status === 'done' && result)
    toast({
      text: `${titleOf(corpus)}: fetched ${describeHaul(result)}.`,
      action: { label: 'Open', run: () => goTo('corpus', corpus) },
    })
})
call(sourceRoutes.fetches, {}).then(
  (states) => fetches.set(new Map([...states.map((state) => [state.corpus, state] as const), ...fetches.get()])),
  () => {},
)

/** The latest fetch of each corpus, by its name. */
export const useFetches = fetches.use

/** In the app, whatever a fetch brings is scored at once. */
export function startFetch(request: InputOf<typeof sourceRoutes.fetch>): Promise<FetchState> {
  return call(sourceRoutes.fetch, { ...request, thenRun: true })
}

/** How far a fetch has come, or what went wrong in it. */
export function FetchStatus({ state }: { state: FetchState | undefined }): ReactNode {
  if (!state || state.status === 'cancelled') return null
  const { corpus, status, activity, done, total, result, problem } = state
  if (status === 'running')
    return (
      <div className="notice fetch-progress">
        <LoaderCircle aria-hidden className="spin" />
        <strong>{activity}</strong>
        <span className="grow soft">{total > 0 && `${formatCount(done)} of ${formatCount(total)}`}</span>
        <Button onClick={() => call(sourceRoutes.cancel, { corpus })}>Stop</Button>
        <progress aria-label={activity} max={total || 1} value={done} />
      </div>
    )
  const problems = problem ? [problem] : (result?.failures ?? [])
  const settings = <Button onClick={() => goTo('settings')}>Settings</Button>
  return (
    <>
      {problems.slice(0, LISTED).map((each) => (
        <ProblemNotice
          key={`${each.file}${each.cause}`}
          problem={each}
          actions={each.next.includes('Settings') && settings}
        />
      ))}
      {problems.length > LISTED && <p className="hint">And {formatCount(problems.length - LISTED)} more.</p>}
      {problems.length === 0 &&
        result?.warnings
          .slice(0, LISTED)
          .map((each) => <ProblemNotice key={`${each.file}${each.cause}`} problem={each} tone="warning" />)}
    </>
  )
}
