import { rmSync } from 'node:fs'
import { join } from 'node:path'
import type { z } from 'zod'
import type { Problem } from '../../../shared/problem'
import type { RunState, Stage } from '../../../shared/run'
import type { Settings } from '../../../shared/settings'
import { DEFERRED } from '../../agents/claude/batch-box'
import type { Engine } from '../../agents/engine'
import type { Gate } from '../../jobs/gate'
import { Ledger } from '../../jobs/ledger'
import type { Progress } from '../../jobs/protocol'
import { runUnits } from '../../jobs/units'
import type { TaskInput, TaskName, TaskOutput } from '../../tasks'
import { listFolder, readBytes } from '../../workspace/files'
import { hasIntactSeal } from '../../workspace/guarded'
import type { CorpusPaths, CorpusRef } from '../../workspace/paths'
import { untilAnswered } from './batching'

/** What a stage gets from the run that it is part of. */
export type StageContext = {
  corpus: CorpusRef
  paths: CorpusPaths
  settings: Settings
  engine: Engine
  /** The user has said that outputs which they edited may be replaced. */
  force: boolean
  state: RunState
  gate: Gate
  signal: AbortSignal
  task<N extends TaskName>(name: N, input: TaskInput<N>): Promise<TaskOutput<N>>
  enter(stage: Stage, activity: string): void
  progress(progress: Progress): void
  warn(problem: Problem | null): void
}

/** `local` costs nothing and simply works again, so only a model's results are kept. */
export function openLedger<T>(
  { paths, engine }: Pick<StageContext, 'paths' | 'engine'>,
  name: string,
  schema: z.ZodType<T>,
): Ledger<T> {
  return new Ledger(engine.name === 'local' ? null : join(paths.modelResults, `${name}.jsonl`), schema)
}

export type Unit<T> = { key: string; filename: string; work(): Promise<T> }

/** Does the units whose key the ledger lacks, and records each failure against its item. */
export async function fillLedger<T>(context: StageContext, ledger: Ledger<T>, units: Unit<T>[]): Promise<void> {
  const failed = new Set<string>()
  await untilAnswered(context, () => {
    const pending = units.filter(({ key }) => ledger.get(key) === undefined && !failed.has(key))
    let done = units.length - pending.length
    return runUnits(pending, {
      inFlight: context.settings.concurrency * 2,
      work: async ({ key, work }) => ledger.add(key, await work()),
      onFailure({ key, filename }, problem) {
        if (problem.code === DEFERRED.code) return
        failed.add(key)
        context.state.failures.push({ ...problem, file: filename })
      },
      onSettled: () => context.progress({ done: ++done, total: units.length }),
    })
  })
  ledger.tidy()
}

/** Removes a stage's files for items that it no longer covers, unless a person has edited them. */
export function removeLeftOvers(folder: string, filenames: string[]): void {
  const wanted = new Set(filenames.flatMap((filename) => [`${filename}.md`, `${filename}.new.md`]))
  for (const entry of listFolder(folder)) {
    const path = join(folder, entry.name)
    if (entry.isFile() && !wanted.has(entry.name) && hasIntactSeal(readBytes(path) ?? '')) rmSync(path)
  }
}
