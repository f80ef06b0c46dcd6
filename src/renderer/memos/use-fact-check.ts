import { type ReactNode, useEffect, useMemo, useState } from 'react'
import { type CheckedClaim, type FactCheckProgress, factsRoutes } from '../../shared/api/facts'
import { type LastCheck, type Memo, memoRoutes } from '../../shared/api/memo'
import { workspaceRoutes } from '../../shared/api/workspace'
import { carryOver } from '../../shared/edits'
import { CANCELLED, type Problem } from '../../shared/problem'
import { useConsent } from '../editor/consent'
import type { LinkedFile } from '../editor/linked-file'
import { call, onEvent, problemOf } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { createStore } from '../ui/store'

type Run = { job: string; isRunning: boolean; problems: Problem[] }

export type FactState = {
  last: LastCheck | null | undefined
  /** The claims of the last check whose words have not changed, at their places now. */
  claims: CheckedClaim[]
  run: Run | undefined
  progress: FactCheckProgress | undefined
  canSearch: boolean
  dialog: ReactNode
  start(web: boolean): Promise<void>
}

// Outside the screen, so that a check that is being paid for goes on while the user looks at something else.
const runs = createStore<Record<string, Run>>({})

export function useFactCheck(slug: string, memo: Memo, link: LinkedFile, text: string): FactState {
  const { data: last } = useQuery(memoRoutes.lastCheck, { memo: slug }, `memos/${slug}`)
  const engine = useQuery(workspaceRoutes.info, {}, 'winnow.json').data?.settings.engine ?? 'local'
  const run = runs.use()[slug]
  const [progress, setProgress] = useState<FactCheckProgress>()
  const { ask, dialog } = useConsent()
  const job = run?.job
  useEffect(
    () => onEvent((event) => event.type === 'facts' && event.progress.job === job && setProgress(event.progress)),
    [job],
  )

  async function start(web: boolean): Promise<void> {
    const own = crypto.randomUUID()
    const report = (isRunning: boolean, problems: Problem[] = []): void =>
      runs.set({ ...runs.get(), [slug]: { job: own, isRunning, problems } })
    try {
      const draft = await link.saved()
      const sources = memo.sources.map((name) => `memos/${slug}/sources/${name}`)
      const request = {
        text: link.text,
        sources,
        corpus: memo.corpus ?? undefined,
        engine,
        web: web && engine === 'claude',
      }
      const estimate = await call(factsRoutes.estimate, request)
      if (!(await ask(estimate.notice, estimate))) return
      report(true)
      const { failures, warnings, ...check } = await call(factsRoutes.checkText, { ...request, draft, job: own })
      await call(memoRoutes.keepCheck, { memo: slug, check: { ...check, text: request.text } })
      report(false, [...failures, ...warnings])
    } catch (error) {
      report(false, problemOf(error).code === CANCELLED.code ? [] : [problemOf(error)])
    }
  }

  const claims = useMemo(() => (last ? carryOver(last.claims, last.text, text) : []), [last, text])
  return {
    last,
    claims,
    run,
    progress: progress?.job === job ? progress : undefined,
    canSearch: engine === 'claude',
    dialog,
    start,
  }
}
