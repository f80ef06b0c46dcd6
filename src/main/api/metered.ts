import type { Engine } from '../agents/engine'
import type { GateOptions } from '../jobs/gate'
import { openMeter } from '../jobs/meter'
import type { TaskOptions } from '../jobs/pool'
import type { ApiContext } from './context'

type Spending = {
  subject: string
  engine: Engine
  maxCost?: number
  signal?: AbortSignal
  onCall?: GateOptions['onCall']
}

/** Runs one task under the user's limits on calls and cost. The offline engine needs no gate. */
export async function metered<T>(
  context: ApiContext,
  { subject, engine, maxCost, signal = context.signal, onCall }: Spending,
  run: (options: TaskOptions) => Promise<T>,
): Promise<T> {
  if (engine.name === 'local') return run({ signal })
  const settings = context.settings()
  const { gate, close } = openMeter(context.root, subject, {
    concurrency: engine.server?.concurrency ?? settings.concurrency,
    maxCost: maxCost ?? settings.maxCost,
    signal,
    onCall,
  })
  try {
    return await run({ signal, gate })
  } finally {
    close()
  }
}
