import { rmSync, statSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import Anthropic, { AnthropicError, APIError, NotFoundError } from '@anthropic-ai/sdk'
import { type Problem, ProblemError } from '../../../shared/problem'
import type { FinishedCall } from '../../jobs/gate'
import { NO_USAGE, type TaskContext } from '../../jobs/protocol'
import type { ClaudeEngine } from '../engine'
import {
  type BatchBox,
  type Outgoing,
  outgoingFiles,
  type Pending,
  readOutgoing,
  readPending,
  storeResult,
  writePending,
} from './batch-box'
import { BATCH_DISCOUNT, costOf, priceOf, usageOf } from './cost'
import { classify } from './failures'

type Input = { engine: ClaudeEngine; box: BatchBox }
type Batch = Anthropic.Messages.MessageBatch

// The API allows 100,000 requests and 256 MB. Smaller batches keep memory low, and all of them run at once.
const MOST = { requests: 10_000, bytes: 50_000_000 }
const POLL_MS = { first: 100, longest: 60_000 }
const CLOCK_SKEW_MS = 10 * 60_000
const SEND_ATTEMPTS = 5

async function withClient<T>(
  { apiKey, baseUrl }: ClaudeEngine,
  work: (batches: Anthropic['messages']['batches']) => Promise<T>,
): Promise<T> {
  try {
    return await work(new Anthropic({ apiKey, baseURL: baseUrl, maxRetries: 4, logLevel: 'off' }).messages.batches)
  } catch (error) {
    if (!(error instanceof AnthropicError || error instanceof TypeError)) throw error
    const { problem } = classify(error, 'the Message Batches API', apiKey)
    // Whatever went wrong, it did so for every unit.
    throw new ProblemError(problem.code.startsWith('model.') ? { ...problem, code: 'engine.batch' } : problem)
  }
}

/** Sends as much of the outbox as `room` dollars allow, at each request's worst. Answers with how many it sent. */
export async function sendBatches(
  { engine, box, room }: Input & { room: number },
  { signal }: TaskContext,
): Promise<number> {
  let [left, sent, bytes] = [room, 0, 0]
  let requests: Outgoing[] = []
  const send = async (): Promise<void> => {
    if (requests.length === 0) return
    const earlier = readPending(box)
    const batch: Pending = {
      id: null,
      sentAt: new Date().toISOString(),
      requests: Object.fromEntries(requests.map(({ id, role, params }) => [id, { role, model: params.model }])),
    }
    writePending(box, [...earlier, batch])
    const body = { requests: requests.map(({ id, params }) => ({ custom_id: id, params })) }
    batch.id = await withClient(engine, async (batches) => {
      // Only a plain refusal is tried again. After a lost answer the batch may exist, and would be paid for twice.
      for (let attempt = 1; ; attempt++) {
        try {
          return (await batches.create(body, { maxRetries: 0, signal })).id
        } catch (error) {
          const { action, retryAfterMs } = classify(error, '', engine.apiKey)
          if (action === 'wait' && attempt < SEND_ATTEMPTS)
            await sleep(retryAfterMs ?? 500 * 2 ** attempt, undefined, { signal })
          else {
            if (error instanceof APIError && (error.status ?? 500) < 500) writePending(box, earlier)
            throw error
          }
        }
      }
    })
    writePending(box, [...earlier, batch])
    sent += requests.length
    ;[requests, bytes] = [[], 0]
  }
  for (const path of outgoingFiles(box)) {
    const request = readOutgoing(path)
    const { size } = statSync(path)
    rmSync(path)
    if (!request || request.maxCost * BATCH_DISCOUNT > left) continue
    left -= request.maxCost * BATCH_DISCOUNT
    if (requests.length === MOST.requests || bytes + size > MOST.bytes) await send()
    requests.push(request)
    bytes += size
  }
  await send()
  return sent
}

const sizeOf = ({ request_counts }: Batch): number =>
  Object.values(request_counts).reduce((sum, count) => sum + count, 0)

/** A run that died while sending never learned its batch's id. Anthropic's list tells whether it arrived. */
async function findSent(
  batches: Anthropic['messages']['batches'],
  { sentAt, requests }: Pending,
  known: (string | null)[],
): Promise<string | null> {
  for await (const batch of batches.list({ limit: 100 })) {
    if (Date.parse(batch.created_at) < Date.parse(sentAt) - CLOCK_SKEW_MS) break
    if (sizeOf(batch) === Object.keys(requests).length && !known.includes(batch.id)) return batch.id
  }
  return null
}

function failureOf(
  result: Exclude<Anthropic.Messages.MessageBatchResult, { type: 'succeeded' }>,
  model: string,
  apiKey: string,
): Problem {
  const next = 'It was not charged for. Run again to retry it.'
  if (result.type !== 'errored')
    return {
      code: 'model.batch',
      cause: `Its batch ${result.type === 'expired' ? 'ran out of time' : 'was cancelled'} before reaching it.`,
      next,
    }
  const { type, message } = result.error.error
  if (type === 'not_found_error')
    return {
      code: 'engine.unknown-model',
      cause: `The service does not know the model ${model}.`,
      next: 'Check the model names in Settings, then run again.',
    }
  return {
    code: 'model.batch',
    cause: `The service could not do it (${message.replaceAll(apiKey, '[key]').slice(0, 300)}).`,
    next,
  }
}

/** Waits for the oldest pending batch, stores its results, and answers with the calls that it held. */
export function collectBatch({ engine, box }: Input, { signal, progress }: TaskContext): Promise<FinishedCall[]> {
  return withClient(engine, async (batches) => {
    const [pending, ...rest] = readPending(box)
    const id =
      pending &&
      (pending.id ??
        (await findSent(
          batches,
          pending,
          rest.map((each) => each.id),
        )))
    const calls: FinishedCall[] = []
    for (let wait = POLL_MS.first; id; wait = Math.min(POLL_MS.longest, wait * 1.6)) {
      const batch = await batches.retrieve(id, {}, { signal }).catch((error) => {
        if (!(error instanceof NotFoundError)) throw error
        throw new ProblemError({
          code: 'engine.batch-lost',
          file: box.folder,
          cause: `This key cannot see the batch ${id}.`,
          next: 'Use the key that sent it, or delete this folder to have that work done and paid for again.',
        })
      })
      // Results are kept for 29 days. After that there is nothing to fetch, and the work is asked for again.
      if (batch.archived_at) break
      if (batch.processing_status !== 'ended') {
        progress({
          done: sizeOf(batch) - batch.request_counts.processing,
          total: sizeOf(batch),
          activity: 'Waiting for Anthropic’s batch, which may take up to a day',
        })
        await sleep(wait, undefined, { signal })
        continue
      }
      for await (const { custom_id, result } of await batches.results(id, {}, { signal })) {
        const asked = Object.hasOwn(pending.requests, custom_id) ? pending.requests[custom_id] : undefined
        if (!asked) continue
        const message = result.type === 'succeeded' ? result.message : null
        storeResult(
          box,
          custom_id,
          result.type === 'succeeded' ? result.message : failureOf(result, asked.model, engine.apiKey),
        )
        const usage = message ? usageOf(message) : NO_USAGE
        const cost = costOf(priceOf(engine.prices, asked.model), usage) * BATCH_DISCOUNT
        calls.push({
          ...asked,
          maxCost: 0,
          outcome: message?.stop_reason ?? result.type,
          usage,
          cost,
          requestId: id,
          milliseconds: 0,
        })
      }
      break
    }
    writePending(box, rest)
    return calls
  })
}
