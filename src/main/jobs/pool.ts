import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { setFlagsFromString } from 'node:v8'
import { MessageChannel } from 'node:worker_threads'
import { Tinypool } from 'tinypool'
import { CANCELLED, type Outcome, ProblemError, unwrap } from '../../shared/problem'
import type { TaskInput, TaskName, TaskOutput } from '../tasks'
import { INSTALL_ROOT } from '../workspace/install'
import { toProblem } from '../workspace/problems'
import type { Gate } from './gate'
import { type FromWorker, type Job, NO_USAGE, type Permit, type Progress, type ToWorker } from './protocol'

export type TaskOptions = { signal?: AbortSignal; gate?: Gate; onProgress?: (progress: Progress) => void }

// With memory to spare, V8 lets a heap grow fourfold between collections, and a large corpus would hold on to most of it.
setFlagsFromString('--heap-growing-percent=35')

/** Runs the functions of `tasks.ts` in worker threads. Threads start on first use. */
export class Pool {
  private threads: Tinypool | undefined

  constructor(readonly size: number = Math.min(6, Math.max(2, availableParallelism() - 1))) {}

  async run<N extends TaskName>(name: N, input: TaskInput<N>, options: TaskOptions = {}): Promise<TaskOutput<N>> {
    const { signal, gate, onProgress } = options
    if (signal?.aborted) throw new ProblemError(CANCELLED)
    const { port1: port, port2 } = new MessageChannel()
    const job: Job = { name, input, port: port2, cancelled: new Int32Array(new SharedArrayBuffer(4)) }
    const permits = new Map<number, Permit>()
    const ended = Promise.withResolvers<void>()
    const send = (message: ToWorker): void => port.postMessage(message)
    const cancel = (): void => {
      Atomics.store(job.cancelled, 0, 1)
      send({ type: 'cancel' })
    }
    const grant = async ({ id, request }: Extract<FromWorker, { type: 'acquire' }>): Promise<void> => {
      try {
        if (!gate) throw new Error(`the task ${name} asked for a model without a gate`)
        permits.set(id, await gate.acquire(request))
        send({ type: 'granted', id })
      } catch (error) {
        send({ type: 'refused', id, problem: toProblem(error) })
      }
    }
    port.on('message', (message: FromWorker) => {
      if (message.type === 'progress') onProgress?.(message.progress)
      else if (message.type === 'acquire') void grant(message)
      else if (message.type === 'end') ended.resolve()
      else {
        permits.get(message.id)?.finish(message.report)
        permits.delete(message.id)
      }
    })
    signal?.addEventListener('abort', cancel)
    try {
      const outcome: Outcome<TaskOutput<N>> = await this.start().run(job, { transferList: [port2] as never })
      // The result and the last call's report travel on different ports; without this wait a cost could be missed.
      await ended.promise
      return unwrap(outcome)
    } finally {
      signal?.removeEventListener('abort', cancel)
      port.close()
      for (const permit of permits.values()) permit.finish({ outcome: 'crashed', usage: NO_USAGE, cost: 0 })
    }
  }

  async close(): Promise<void> {
    await this.threads?.destroy()
    this.threads = undefined
  }

  private start(): Tinypool {
    this.threads ??= new Tinypool({
      filename: pathToFileURL(join(INSTALL_ROOT, 'out', 'main', 'worker.js')).href,
      minThreads: this.size,
      maxThreads: this.size,
      // A thread that waits on a model can hold many tasks. The gate, not the pool, limits calls in flight.
      concurrentTasksPerWorker: 256,
      // A smaller nursery than V8 would choose holds the peak down, and is no slower.
      resourceLimits: { maxYoungGenerationSizeMb: 48 },
      useAtomics: false,
      execArgv: [],
    })
    return this.threads
  }
}
