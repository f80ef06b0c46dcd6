import { setTimeout as sleep } from 'node:timers/promises'
import Anthropic, { APIConnectionTimeoutError } from '@anthropic-ai/sdk'
import { zodOutputFormat } from '@anthropic-ai/sdk/helpers/zod'
import type { z } from 'zod'
import { CANCELLED, ProblemError } from '../../../shared/problem'
import { type CallRequest, NO_USAGE, type TaskContext } from '../../jobs/protocol'
import { keyOf } from '../../text/hash'
import type { ClaudeEngine, ModelRole } from '../engine'
import { replyOrDefer } from './batch-box'
import { costOf, priceOf, usageOf, worstCost } from './cost'
import { classify } from './failures'
import { partCharacters } from './limits'
import { forOwnServer, jsonIn } from './own-server'

export type Question<T> = {
  role: ModelRole
  system: string
  /** Sent as JSON, so that no corpus text can pose as an instruction or close a tag. */
  data: object
  /** PNG pictures in base64, shown before `data` and in this order. */
  images?: string[]
  schema: z.ZodType<T>
  /** Thinking counts against it too. */
  maxTokens: number
  effort: 'low' | 'medium' | 'high'
  /** Set when many calls share a long system prompt. */
  cache?: boolean
  /** How often to ask when the reply is cut off or malformed. */
  tries?: number
}

export type Ask = {
  <T>(question: Question<T>): Promise<T>
  /** How much of a text fits into one question. */
  partCharacters: number
}

const ATTEMPTS = { wait: 9, retry: 3, fail: 1, stop: 1 }

const backOff = (attempt: number): number => Math.min(30_000, 500 * 2 ** attempt) * (0.75 + Math.random() / 2)

function contentOf({
  data,
  images = [],
}: Pick<Question<unknown>, 'data' | 'images'>): Anthropic.MessageParam['content'] {
  const text = JSON.stringify(data)
  const pictures = images.map(
    (png): Anthropic.ImageBlockParam => ({
      type: 'image',
      source: { type: 'base64', media_type: 'image/png', data: png },
    }),
  )
  return pictures.length === 0 ? text : [...pictures, { type: 'text', text }]
}

/** A picture is charged by its size on screen, not by its bytes: at most what this much text would cost. */
const IMAGE_AS_BYTES = 10_000

export function requestFor<T>(engine: ClaudeEngine, question: Question<T>): Anthropic.MessageCreateParamsNonStreaming {
  const model = engine.models[question.role]
  // Haiku 4.5 rejects `effort`.
  const effort = /haiku-4/.test(model) ? {} : { effort: question.effort }
  return {
    model,
    max_tokens: question.maxTokens,
    system: [
      { type: 'text', text: question.system, ...(question.cache ? { cache_control: { type: 'ephemeral' } } : {}) },
    ],
    messages: [{ role: 'user', content: contentOf(question) }],
    output_config: { ...effort, format: { type: 'json_schema', schema: zodOutputFormat(question.schema).schema } },
  }
}

export function readReply<T>(message: Anthropic.Message, schema: z.ZodType<T>): T {
  const fail = (code: string, cause: string): ProblemError =>
    new ProblemError({ code, cause, next: 'Run again to retry it, or choose another model in Settings.' })
  if (message.stop_reason === 'refusal') throw fail('model.refusal', `${message.model} declined to work on this text.`)
  if (message.stop_reason === 'max_tokens' || message.stop_reason === 'model_context_window_exceeded')
    throw fail('model.cut-off', `The reply of ${message.model} was cut off.`)
  try {
    return schema.parse(
      JSON.parse(jsonIn(message.content.map((block) => (block.type === 'text' ? block.text : '')).join(''))),
    )
  } catch {
    throw fail('model.malformed', `The reply of ${message.model} was incomplete, or not in the form asked for.`)
  }
}

/** `surcharge` is what a reply costs beyond its tokens, as web searches do. */
type Call = Omit<CallRequest, 'model'> & { surcharge?: (message: Anthropic.Message) => number }
export type Send = (request: Anthropic.MessageCreateParamsNonStreaming, call: Call) => Promise<Anthropic.Message>

/** Sends any request through the gate, with its retries and its cost. */
export function openLine(engine: ClaudeEngine, context: TaskContext): Send {
  const timeout = Math.ceil(engine.timeoutSeconds * 1000)
  // Retries are ours, so that each one passes the shared gate.
  const client = new Anthropic({
    apiKey: engine.apiKey,
    baseURL: engine.baseUrl,
    maxRetries: 0,
    timeout,
    logLevel: 'off',
  })

  return async function send(request, { surcharge, ...call }) {
    const { model } = request
    const price = priceOf(engine.prices, model)
    for (let attempt = 1; ; attempt++) {
      const permit = await context.acquire({ ...call, model })
      // The SDK's own limit ends when the headers arrive; this one also covers a body that stalls.
      const deadline = AbortSignal.timeout(timeout)
      try {
        const message = await client.messages.create(request, { signal: AbortSignal.any([context.signal, deadline]) })
        const usage = engine.server && !message.usage ? NO_USAGE : usageOf(message)
        permit.finish({
          outcome: message.stop_reason ?? 'end_turn',
          usage,
          cost: costOf(price, usage) + (surcharge?.(message) ?? 0),
          requestId: message._request_id ?? undefined,
        })
        return message
      } catch (error) {
        const failure = classify(deadline.aborted ? new APIConnectionTimeoutError() : error, model, engine.apiKey)
        const problem = context.signal.aborted ? CANCELLED : failure.problem
        const giveUp = context.signal.aborted || attempt >= ATTEMPTS[failure.action]
        const backOffMs = failure.action === 'wait' && !giveUp ? (failure.retryAfterMs ?? backOff(attempt)) : undefined
        const fatal = giveUp && problem.code.startsWith('engine.') ? problem : undefined
        permit.finish({ outcome: failure.outcome, usage: NO_USAGE, cost: 0, backOffMs, fatal })
        if (giveUp) throw new ProblemError(problem)
        if (failure.action === 'retry') await sleep(backOff(attempt - 1), undefined, { signal: context.signal })
      }
    }
  }
}

export function connect(engine: ClaudeEngine, context: TaskContext): Ask {
  const line = openLine(engine, context)

  async function send<T>(question: Question<T>): Promise<Anthropic.Message> {
    const full = requestFor(engine, question)
    const request = engine.server ? forOwnServer(full, engine.server) : full
    const { model } = request
    const price = priceOf(engine.prices, model)
    const bytes = (question.images ?? []).reduce(
      (sum, png) => sum - png.length + IMAGE_AS_BYTES,
      Buffer.byteLength(JSON.stringify(request)),
    )
    const maxCost = worstCost(price, bytes, question.maxTokens)
    const batched =
      engine.batch &&
      replyOrDefer(engine.batch, { id: keyOf(request, question.tries), role: question.role, maxCost, params: request })
    if (batched) return batched
    const sharedPrefix = question.cache ? keyOf(model, question.system) : undefined
    return line(request, { role: question.role, maxCost, sharedPrefix })
  }

  async function ask<T>(question: Question<T>): Promise<T> {
    const message = await send(question)
    try {
      return readReply(message, question.schema)
    } catch (error) {
      const { tries = 3, maxTokens } = question
      if (tries <= 1 || message.stop_reason === 'refusal') throw error
      return ask({
        ...question,
        tries: tries - 1,
        maxTokens: message.stop_reason === 'max_tokens' ? maxTokens * 2 : maxTokens,
      })
    }
  }
  return Object.assign(ask, { partCharacters: partCharacters(engine) })
}
