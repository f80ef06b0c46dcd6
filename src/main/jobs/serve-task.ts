import { setMaxListeners } from 'node:events'
import { CANCELLED, type Outcome, ProblemError } from '../../shared/problem'
import { outcomeOf } from '../workspace/problems'
import type { FromWorker, Job, Permit, TaskContext, ToWorker } from './protocol'

const PROGRESS_EVERY_MS = 100

/** The worker's side of one task: turns its port into a context, and any error into a problem. */
export async function serveTask(
  { port, cancelled }: Job,
  work: (context: TaskContext) => unknown,
): Promise<Outcome<unknown>> {
  const controller = new AbortController()
  setMaxListeners(0, controller.signal)
  const waiting = new Map<number, PromiseWithResolvers<Permit>>()
  const send = (message: FromWorker): void => port.postMessage(message)
  let lastSent = 0
  let lastActivity: string | undefined

  port.on('message', (message: ToWorker) => {
    if (message.type === 'cancel') return controller.abort()
    const { id } = message
    if (message.type === 'refused') waiting.get(id)?.reject(new ProblemError(message.problem))
    else waiting.get(id)?.resolve({ finish: (report) => send({ type: 'finish', id, report }) })
  })

  const outcome = await outcomeOf(() =>
    work({
      signal: controller.signal,
      progress(progress) {
        if (Atomics.load(cancelled, 0) === 1) throw new ProblemError(CANCELLED)
        if (Date.now() - lastSent < PROGRESS_EVERY_MS && progress.activity === lastActivity) return
        lastSent = Date.now()
        lastActivity = progress.activity
        send({ type: 'progress', progress })
      },
      acquire(request) {
        const id = waiting.size
        const permit = Promise.withResolvers<Permit>()
        waiting.set(id, permit)
        send({ type: 'acquire', id, request })
        return permit.promise
      },
    }),
  )
  send({ type: 'end' })
  port.close()
  return outcome
}
