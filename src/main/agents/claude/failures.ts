import { APIConnectionError, APIConnectionTimeoutError, APIError, APIUserAbortError } from '@anthropic-ai/sdk'
import { CANCELLED, type Problem } from '../../../shared/problem'

export type Failure = {
  outcome: string
  problem: Problem
  /** `wait` pauses every worker and tries again; `retry` tries this call again; `stop` ends the run. */
  action: 'wait' | 'retry' | 'fail' | 'stop'
  retryAfterMs?: number
}

const KEPT = 'Finished work is kept.'
const LONGEST_WAIT_MS = 10 * 60_000

function retryAfter(headers: Headers | undefined): number | undefined {
  const value = headers?.get('retry-after')
  if (!value) return undefined
  const wait = Number.isNaN(Number(value)) ? Date.parse(value) - Date.now() : Number(value) * 1000
  return Number.isNaN(wait) ? undefined : Math.max(0, wait)
}

function fromStatus(error: APIError, model: string, said: string): Failure {
  const outcome = String(error.status ?? 'error')
  const failure = (action: Failure['action'], code: string, cause: string, next: string): Failure => ({
    outcome,
    action,
    problem: { code, cause, next },
  })
  if (error.status === 401)
    return failure(
      'stop',
      'engine.bad-key',
      'Anthropic rejected the API key as invalid.',
      `Check the key in Settings or in ANTHROPIC_API_KEY, then run again. ${KEPT}`,
    )
  if (error.status === 403)
    return failure(
      'stop',
      'engine.forbidden',
      `This API key may not use ${model} (${said}).`,
      'Use another key, or choose another model in Settings.',
    )
  if (error.status === 404)
    return failure(
      'stop',
      'engine.unknown-model',
      `The service does not know the model ${model}.`,
      'Check the model names in Settings, then run again.',
    )
  if (
    error.status === 402 ||
    error.errorCode === 'enforced_spend_limit_reached' ||
    (error.status === 400 && /usage limits|credit balance/i.test(said))
  ) {
    return failure(
      'stop',
      'engine.spend-limit',
      `Your Anthropic account has reached its spend limit or has no credit (${said}).`,
      `Raise the limit or add credit in the Claude Console, then run again. ${KEPT}`,
    )
  }
  if (error.status === 429 || error.status === 529) {
    const retryAfterMs = retryAfter(error.headers)
    const cause =
      error.status === 429
        ? 'Anthropic keeps limiting the rate of this key’s requests.'
        : 'Anthropic’s service is overloaded.'
    return {
      ...failure(
        (retryAfterMs ?? 0) > LONGEST_WAIT_MS ? 'stop' : 'wait',
        'engine.busy',
        cause,
        `Run again later. ${KEPT}`,
      ),
      retryAfterMs,
    }
  }
  if (error.status === undefined || error.status >= 500 || error.status === 408 || error.status === 409) {
    return failure('retry', 'model.server', `The service failed (${outcome}: ${said}).`, 'Run again to retry it.')
  }
  // llama.cpp says so when its context is smaller than Settings claims.
  if (/context (?:size|length)/i.test(said))
    return failure(
      'fail',
      'model.context',
      `This is too long for the model (${said}).`,
      'Give the model a larger context in its server, or put its true size in Settings.',
    )
  return failure(
    'fail',
    'model.rejected',
    `The service rejected the request (${said}).`,
    'Run again, or choose another model in Settings.',
  )
}

export function classify(error: unknown, model: string, apiKey: string): Failure {
  if (error instanceof APIUserAbortError) return { outcome: 'cancelled', action: 'stop', problem: CANCELLED }
  if (error instanceof APIConnectionTimeoutError) {
    return {
      outcome: 'timeout',
      action: 'retry',
      problem: {
        code: 'model.timeout',
        cause: `${model} did not answer within the time limit.`,
        next: `Raise the time limit in Settings, then run again. ${KEPT}`,
      },
    }
  }
  if (error instanceof APIError && !(error instanceof APIConnectionError)) {
    // A gateway may echo the key in its message, and messages end up in files.
    return fromStatus(error, model, (error.apiMessage ?? error.message).replaceAll(apiKey, '[key]').slice(0, 300))
  }
  return {
    outcome: 'connection',
    action: 'retry',
    problem: {
      code: 'engine.unreachable',
      cause: 'Winnow cannot reach the model service, or something else answered in its place.',
      next: `Check the connection and any proxy, then run again, or use the offline engine. ${KEPT}`,
    },
  }
}
