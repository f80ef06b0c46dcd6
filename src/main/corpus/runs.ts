import { setMaxListeners } from 'node:events'
import type { EngineEvent } from '../../shared/events'
import { ProblemError } from '../../shared/problem'
import type { RunState } from '../../shared/run'
import type { Pool } from '../jobs/pool'
import { corpusBusy } from '../workspace/lock'
import { discardUploads } from '../workspace/uploads'
import { firstState, type RunSetup, runCorpus } from './run'

export type RunRequest = Pick<RunSetup, 'drop' | 'options' | 'settings' | 'engine'>

type Run = { state: RunState; controller: AbortController; ended: Promise<RunState>; next?: RunRequest }

/** The runs of one workspace: the latest of each corpus, going or ended. */
export class Runs {
  private readonly runs = new Map<string, Run>()

  constructor(
    private readonly root: string,
    private readonly pool: Pool,
    private readonly emit: (event: EngineEvent) => void,
  ) {}

  start(slug: string, request: RunRequest): RunState {
    const earlier = this.runs.get(slug)?.state
    if (earlier?.status === 'running') throw new ProblemError(corpusBusy(slug))
    const controller = new AbortController()
    setMaxListeners(0, controller.signal)
    const ended = Promise.withResolvers<RunState>()
    const publish = (state: RunState): void => {
      const hasNewFiles = state.stage !== run.state.stage || state.status !== 'running'
      run.state = { ...state }
      this.emit({ type: 'run', state: run.state })
      if (hasNewFiles) this.emit({ type: 'changed', scope: `corpus/${slug}` })
    }
    const resumes = earlier?.status.startsWith('awaiting') ? earlier : undefined
    const setup: RunSetup = {
      ...request,
      corpus: { root: this.root, slug },
      pool: this.pool,
      signal: controller.signal,
      resumes,
      onState: publish,
    }
    const run: Run = { state: firstState(setup), controller, ended: ended.promise }
    this.runs.set(slug, run)
    publish(run.state)
    void runCorpus(setup).then((state) => {
      if (state.stage !== 'intake') discardUploads(this.root, request.drop.inputs)
      publish(state)
      if (run.next && !controller.signal.aborted) this.start(slug, run.next)
      ended.resolve(state)
    })
    return run.state
  }

  /** Starts now, or once the run under way has ended. Many such requests come to one run. */
  startWhenFree(slug: string, request: RunRequest): void {
    const run = this.runs.get(slug)
    if (run?.state.status === 'running') run.next = request
    else this.start(slug, request)
  }

  async wait(slug: string): Promise<RunState | null> {
    const run = this.runs.get(slug)
    const state = (await run?.ended) ?? null
    return this.runs.get(slug) === run ? state : this.wait(slug)
  }

  async cancel(slug: string): Promise<void> {
    const run = this.runs.get(slug)
    run?.controller.abort()
    if (run?.state.status.startsWith('awaiting')) {
      run.state = { ...run.state, status: 'cancelled' }
      this.emit({ type: 'run', state: run.state })
    }
    await run?.ended
  }

  async stopAll(): Promise<void> {
    await Promise.all([...this.runs.keys()].map((slug) => this.cancel(slug)))
  }

  states(): RunState[] {
    return [...this.runs.values()].map(({ state }) => state)
  }

  isWriting(scope: string): boolean {
    return this.states().some(({ corpus, status }) => status === 'running' && scope === `corpus/${corpus}`)
  }
}
