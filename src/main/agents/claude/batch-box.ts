import { rmSync } from 'node:fs'
import { join } from 'node:path'
import type Anthropic from '@anthropic-ai/sdk'
import { z } from 'zod'
import { Problem, ProblemError } from '../../../shared/problem'
import { listFolder, readDerivedJson, readJson, toJson, writeSafely } from '../../workspace/files'

/**
 * How work reaches the Message Batches API. A role asks its question as always. If `folder` holds the reply, it gets
 * it; if not, the request is left in `outbox` and the unit is deferred, to be run again once the batch has answered.
 */
export type BatchBox = {
  /** In the workspace: what is here has been paid for. */
  folder: string
  /** Null when new questions are asked directly. */
  outbox: string | null
}

export const DEFERRED: Problem = {
  code: 'batch.deferred',
  cause: 'This waits for its batch.',
  next: 'Run again to pick it up.',
}

const Params = z.custom<Anthropic.MessageCreateParamsNonStreaming>((value) => typeof value === 'object')
const Outgoing = z.object({ id: z.string(), role: z.string(), maxCost: z.number(), params: Params })
export type Outgoing = z.infer<typeof Outgoing>

const Message = z.custom<Anthropic.Message>(
  (value) => z.object({ content: z.array(z.unknown()) }).safeParse(value).success,
)

/** `id` is null from just before a batch is sent until Anthropic has named it. */
const Pending = z.object({
  id: z.string().nullable(),
  sentAt: z.string(),
  requests: z.record(z.string(), z.object({ role: z.string(), model: z.string() })),
})
export type Pending = z.infer<typeof Pending>

const pendingPath = ({ folder }: BatchBox): string => join(folder, 'pending.json')
const replyPath = ({ folder }: BatchBox, id: string): string => join(folder, 'replies', `${id}.json`)
const failurePath = ({ folder }: BatchBox, id: string): string => join(folder, 'failures', `${id}.json`)

export function readPending(box: BatchBox): Pending[] {
  return readJson(pendingPath(box), z.array(Pending)) ?? []
}

export function writePending(box: BatchBox, pending: Pending[]): void {
  if (pending.length > 0) writeSafely(pendingPath(box), toJson(pending))
  else rmSync(pendingPath(box), { force: true })
}

/** Not flushed one by one: until the batch leaves `pending.json`, its results can be fetched again for nothing. */
export function storeResult(box: BatchBox, id: string, result: Anthropic.Message | Problem): void {
  writeSafely('code' in result ? failurePath(box, id) : replyPath(box, id), JSON.stringify(result), { durable: false })
}

/** Requests that failed in a batch were not charged for, and a new run tries them again. */
export function forgetFailures({ folder, outbox }: BatchBox): void {
  for (const path of [join(folder, 'failures'), outbox]) if (path) rmSync(path, { recursive: true, force: true })
}

/** The reply that a batch gave, or null if the question should be asked directly. Otherwise it defers the unit. */
export function replyOrDefer(box: BatchBox, request: Outgoing): Anthropic.Message | null {
  const reply = readDerivedJson(replyPath(box, request.id), Message)
  if (reply || box.outbox === null) return reply
  const failure = readDerivedJson(failurePath(box, request.id), Problem)
  if (failure) throw new ProblemError(failure)
  writeSafely(join(box.outbox, `${request.id}.json`), JSON.stringify(request), { durable: false })
  throw new ProblemError(DEFERRED)
}

export function outgoingFiles({ outbox }: BatchBox): string[] {
  return outbox
    ? listFolder(outbox)
        .map(({ name }) => join(outbox, name))
        .filter((path) => path.endsWith('.json'))
    : []
}

export function readOutgoing(path: string): Outgoing | null {
  return readDerivedJson(path, Outgoing)
}
