import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { type BatchBox, forgetFailures, outgoingFiles, readPending } from '../../agents/claude/batch-box'
import type { ClaudeEngine, Engine } from '../../agents/engine'
import { readDerivedJson, writeSafely } from '../../workspace/files'
import { type CorpusRef, corpusPaths, scratchPath } from '../../workspace/paths'
import type { StageContext } from './context'

/** A run without `--batch` still picks up what an earlier batch holds, so that it is not paid for twice. */
export function withBatchBox(engine: Engine, corpus: CorpusRef, wanted: boolean): Engine {
  const folder = join(corpusPaths(corpus).modelResults, 'batch')
  if (engine.name === 'local' || engine.server || !(wanted || existsSync(folder))) return engine
  return { ...engine, batch: { folder, outbox: wanted ? scratchPath(corpus.root, 'outbox', corpus.slug) : null } }
}

const boxOf = (engine: Engine): BatchBox | undefined => (engine.name === 'local' ? undefined : engine.batch)

async function collect(context: StageContext, engine: ClaudeEngine, box: BatchBox): Promise<void> {
  while (readPending(box).length > 0)
    for (const call of await context.task('collectBatch', { engine, box })) context.gate.record(call)
}

export function beginBatches({ engine }: StageContext): void {
  const box = boxOf(engine)
  if (box) forgetFailures(box)
}

/** Every reply is in a ledger by now. */
export function endBatches({ engine }: StageContext): void {
  const box = boxOf(engine)
  if (box && readPending(box).length === 0) rmSync(box.folder, { recursive: true, force: true })
}

/** Does the work, and does it again after each batch, until none of it is waiting for a reply. */
export async function untilAnswered(context: StageContext, work: () => Promise<void>): Promise<void> {
  const { engine, gate } = context
  if (engine.name === 'local' || !engine.batch) return work()
  const box = engine.batch
  for (;;) {
    await collect(context, engine, box)
    await work()
    if (outgoingFiles(box).length === 0) return
    if ((await context.task('sendBatches', { engine, box, room: gate.room() })) === 0) throw gate.overCap()
  }
}

/** A reply answers one exact group of items, so the groups that were sent are kept until their replies are in. */
export function sentGroups(engine: Engine): string[][] {
  const box = boxOf(engine)
  return (box && readDerivedJson(join(box.folder, 'groups.json'), z.array(z.array(z.string())))) ?? []
}

export function keepGroups(engine: Engine, groups: string[][]): void {
  const box = boxOf(engine)
  if (box?.outbox && groups.length > 0) writeSafely(join(box.folder, 'groups.json'), JSON.stringify(groups))
}
