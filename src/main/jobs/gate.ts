import { CANCELLED, type Problem, ProblemError } from '../../shared/problem'
import type { CallReport, CallRequest, Permit } from './protocol'

export type FinishedCall = CallRequest & CallReport & { milliseconds: number }
export type GateOptions = {
  concurrency: number
  maxCost: number | null
  signal?: AbortSignal
  /** What this run spent before it paused for the user. */
  spent?: number
  onCall?: (call: FinishedCall) => void
}

type Waiter = PromiseWithResolvers<Permit> & { request: CallRequest }

/** The one limiter for all workers: calls in flight, shared back-off, the spending cap, and stopping everything. */
export class Gate {
  cost: number
  stopped: Problem | null = null
  private readonly queue: Waiter[] = []
  private readonly prefixes = new Map<string, 'warming' | 'warm'>()
  private inFlight = 0
  private reserved = 0
  private allowed: number
  private pausedUntil = 0
  private timer: NodeJS.Timeout | undefined

  constructor(private readonly options: GateOptions) {
    this.cost = options.spent ?? 0
    this.allowed = options.concurrency
    options.signal?.addEventListener('abort', () => this.stop(CANCELLED))
  }

  acquire(request: CallRequest): Promise<Permit> {
    if (this.stopped) return Promise.reject(new ProblemError(this.stopped))
    const waiter = { ...Promise.withResolvers<Permit>(), request }
    this.queue.push(waiter)
    this.admit()
    return waiter.promise
  }

  /** What may still be spent. */
  room(): number {
    return (this.options.maxCost ?? Number.POSITIVE_INFINITY) - this.cost - this.reserved
  }

  /** Counts a call that did not pass through here, such as one in a batch. */
  record(call: FinishedCall): void {
    this.cost += call.cost
    this.options.onCall?.(call)
  }

  overCap(): ProblemError {
    return new ProblemError({
      code: 'run.max-cost',
      cause: `The run stopped after spending $${this.cost.toFixed(4)}, because the next call could pass your limit of $${this.options.maxCost}.`,
      next: 'Finished work is kept. Raise the limit (in Settings, or with --max-cost) and run again to carry on.',
    })
  }

  stop(problem: Problem): void {
    this.stopped ??= problem
    clearTimeout(this.timer)
    for (const waiter of this.queue.splice(0)) waiter.reject(new ProblemError(this.stopped))
  }

  private admit(): void {
    clearTimeout(this.timer)
    for (let next = this.queue[0]; next && this.inFlight < Math.floor(this.allowed); next = this.queue[0]) {
      const { maxCost, sharedPrefix } = next.request
      const pause = this.pausedUntil - Date.now()
      if (pause > 0) {
        this.timer = setTimeout(() => this.admit(), pause)
        return
      }
      // One call fills the prompt cache before the rest fan out, or each of them would pay to write it.
      if (sharedPrefix && this.prefixes.get(sharedPrefix) === 'warming') return
      // Each call's worst case is set aside first, so the cap holds however the replies turn out.
      if (maxCost > this.room()) {
        if (this.inFlight === 0) this.stop(this.overCap().problem)
        return
      }
      if (sharedPrefix && !this.prefixes.has(sharedPrefix)) this.prefixes.set(sharedPrefix, 'warming')
      this.queue.shift()
      next.resolve(this.permit(next.request))
    }
  }

  private permit(request: CallRequest): Permit {
    const started = Date.now()
    this.inFlight++
    this.reserved += request.maxCost
    return {
      finish: (report) => {
        this.inFlight--
        this.reserved -= request.maxCost
        if (request.sharedPrefix) this.prefixes.set(request.sharedPrefix, 'warm')
        if (report.backOffMs === undefined) this.allowed = Math.min(this.options.concurrency, this.allowed + 0.5)
        else {
          this.allowed = Math.max(1, this.allowed / 2)
          this.pausedUntil = Math.max(this.pausedUntil, Date.now() + report.backOffMs)
        }
        if (report.fatal) this.stop(report.fatal)
        this.record({ ...request, ...report, milliseconds: Date.now() - started })
        this.admit()
      },
    }
  }
}
