import { LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'
import { type DraftStep, deckDraftRoutes } from '../../shared/api/deck-draft'
import type { InputOf } from '../../shared/api/route'
import { workspaceRoutes } from '../../shared/api/workspace'
import { CANCELLED, type Problem } from '../../shared/problem'
import { useConsent } from '../editor/consent'
import { call, problemOf } from '../engine/port'
import { Button } from '../ui/button'
import { ProblemNotice } from '../ui/notice'
import { goTo } from '../ui/place'
import { createStore } from '../ui/store'

type Request = InputOf<typeof deckDraftRoutes.draft> & { deck: string; until: DraftStep }
type Run = { until: DraftStep; isRunning: boolean; problem?: Problem; warnings: Problem[] }

export const draftRuns = createStore<Record<string, Run>>({})

/** A quick deck, or a spec written by hand, has no earlier draft to carry on from: its spec names the material. */
async function ownSpec({ deck, sources }: Request): Promise<string | undefined> {
  if (sources?.length) return undefined
  const state = await call(deckDraftRoutes.state, { deck })
  return state.sources.length === 0 ? state.steps.spec?.file : undefined
}

/** Drafts up to a step, and then shows that step. `bar` says how it is going. */
export function useDrafting(deck: string): {
  draft(request: Request): Promise<void>
  isRunning: boolean
  bar: ReactNode
} {
  const { ask, dialog } = useConsent()
  const run = draftRuns.use()[deck]
  async function draft(request: Request): Promise<void> {
    const report = (state: Partial<Run>): void =>
      draftRuns.set({
        ...draftRuns.get(),
        [request.deck]: { until: request.until, isRunning: false, warnings: [], ...state },
      })
    const from = location.hash
    try {
      const { engine } = (await call(workspaceRoutes.info, {})).settings
      const notice = 'What the deck is drafted from, and your company files, will be sent to Anthropic.'
      const asked = { ...request, engine, spec: await ownSpec(request) }
      const estimate = await call(deckDraftRoutes.estimate, asked)
      if (!(await ask(engine === 'claude' ? notice : null, estimate))) return
      report({ isRunning: true })
      report({ warnings: (await call(deckDraftRoutes.draft, asked)).warnings })
      if (location.hash === from) goTo('decks', request.deck, request.until)
    } catch (error) {
      report(problemOf(error).code === CANCELLED.code ? {} : { problem: problemOf(error) })
    }
  }
  const bar = (
    <>
      {run?.isRunning && (
        <div className="notice" role="status">
          <LoaderCircle aria-hidden className="spin" />
          <strong className="grow">Drafting the {run.until}</strong>
          <Button onClick={() => call(deckDraftRoutes.cancel, {})}>Cancel</Button>
        </div>
      )}
      <ProblemNotice problem={run?.problem} />
      {dialog}
    </>
  )
  return { draft, isRunning: run?.isRunning ?? false, bar }
}
