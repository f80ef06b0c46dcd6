import type { MessagePort } from 'node:worker_threads'
import type { Problem } from '../../shared/problem'

export type Usage = { input: number; output: number; cacheWrite: number; cacheRead: number }
export const NO_USAGE: Usage = { input: 0, output: 0, cacheWrite: 0, cacheRead: 0 }

/** A worker asks before each model call. `maxCost` is the most that the call can cost. */
export type CallRequest = { role: string; model: string; maxCost: number; sharedPrefix?: string }

export type CallReport = {
  /** A stop reason, an HTTP status, `timeout`, `connection` or `cancelled`. */
  outcome: string
  usage: Usage
  cost: number
  requestId?: string
  /** Set after a 429 or 529: every worker waits this long. */
  backOffMs?: number
  /** Set when the failure would hit every call. */
  fatal?: Problem
}

export type Permit = { finish(report: CallReport): void }

export type Progress = { done: number; total: number; activity?: string }

/** What a task can use while it runs in a worker. */
export type TaskContext = {
  signal: AbortSignal
  /** Also throws once the run is cancelled, which is how long synchronous work gets to stop. */
  progress(progress: Progress): void
  acquire(request: CallRequest): Promise<Permit>
}

export type Job = { name: string; input: unknown; port: MessagePort; cancelled: Int32Array }

export type FromWorker =
  | { type: 'progress'; progress: Progress }
  | { type: 'acquire'; id: number; request: CallRequest }
  | { type: 'finish'; id: number; report: CallReport }
  | { type: 'end' }

export type ToWorker =
  { type: 'granted'; id: number } | { type: 'refused'; id: number; problem: Problem } | { type: 'cancel' }
