import { dirname } from 'node:path'
import { type FactCheck, type FactCheckEstimate, factsRoutes } from '../../../shared/api/facts'
import { CANCELLED, ProblemError } from '../../../shared/problem'
import type { EngineName } from '../../../shared/settings'
import type { Engine } from '../../agents/engine'
import type { DraftTask } from '../../facts/draft/check-draft'
import type { TaskOptions } from '../../jobs/pool'
import { isInside, workspacePath } from '../../workspace/paths'
import { type ApiContext, type Handler, handle } from '../context'
import { metered } from '../metered'

type Job = { engine?: EngineName; maxCost?: number; job?: string }
type Request = Job & Pick<DraftTask, 'text' | 'draft' | 'sources' | 'corpus' | 'web' | 'force'>

const underWay = new Map<string, AbortController>()

/** Runs work that may call a model: within the spending cap, with progress, and until it is cancelled. */
async function followed<T>(
  { job, maxCost, engine }: Omit<Job, 'engine'> & { engine: Engine },
  context: ApiContext,
  work: (options: TaskOptions) => Promise<T>,
): Promise<T & { calls: number; cost: number }> {
  const cancel = new AbortController()
  const signal = AbortSignal.any([context.signal, cancel.signal])
  const spent = { calls: 0, cost: 0 }
  const onCall = ({ cost }: { cost: number }): void => {
    spent.calls++
    spent.cost += cost
  }
  const onProgress: TaskOptions['onProgress'] = ({ done, total, activity = '' }) =>
    job && context.emit({ type: 'facts', progress: { job, done, total, activity, cost: spent.cost } })
  if (job) underWay.set(job, cancel)
  try {
    const result = await metered(context, { subject: 'facts', engine, maxCost, signal, onCall }, (limits) =>
      work({ ...limits, onProgress }),
    )
    if (signal.aborted) throw new ProblemError(CANCELLED)
    return { ...result, ...spent }
  } finally {
    if (job && underWay.get(job) === cancel) underWay.delete(job)
  }
}

async function draftTask(
  { text, draft, sources, corpus, web, force, engine }: Request,
  context: ApiContext,
): Promise<DraftTask> {
  const { root, reachable } = context
  return {
    root,
    text,
    corpus,
    web,
    force,
    draft: draft && reachable(draft),
    sources: sources.map(reachable),
    engine: await context.engine(engine),
  }
}

function announce(file: string, { root, emit }: ApiContext): void {
  if (isInside(root, file))
    emit({ type: 'changed', scope: workspacePath(root, dirname(file)).split('/').slice(0, 2).join('/') })
}

async function check(request: Request, context: ApiContext): Promise<FactCheck> {
  const task = await draftTask(request, context)
  const result = await followed({ ...request, engine: task.engine }, context, (options) =>
    context.pool.run('checkDraft', task, options),
  )
  if (result.report) announce(result.report, context)
  return result
}

async function estimate(request: Request, context: ApiContext): Promise<FactCheckEstimate> {
  return context.pool.run('estimateDraft', await draftTask(request, context), { signal: context.signal })
}

export const handlers: Handler[] = [
  handle(factsRoutes.checkText, check),
  handle(factsRoutes.estimate, estimate),
  handle(factsRoutes.checkFile, ({ file, ...request }, context) => check({ ...request, draft: file }, context)),
  handle(factsRoutes.estimateFile, ({ file, ...request }, context) => estimate({ ...request, draft: file }, context)),

  handle(factsRoutes.checkPairs, async (request, context) => {
    const task = {
      root: context.root,
      file: context.reachable(request.file),
      engine: await context.engine(request.engine),
    }
    return followed({ ...request, engine: task.engine }, context, (options) =>
      context.pool.run('checkPairs', task, options),
    )
  }),
  handle(factsRoutes.estimatePairs, async ({ file, engine }, context) =>
    context.pool.run('estimatePairs', {
      root: context.root,
      file: context.reachable(file),
      engine: await context.engine(engine),
    }),
  ),

  handle(factsRoutes.cancel, ({ job }) => {
    underWay.get(job)?.abort()
    return null
  }),

  handle(factsRoutes.apply, async ({ file, accept }, context) => {
    const saved = await context.quickPool.run('applyCorrections', { file: context.reachable(file), accept })
    announce(saved.file, context)
    return saved
  }),
]
