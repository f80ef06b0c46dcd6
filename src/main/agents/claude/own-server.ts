import Anthropic, { APIConnectionTimeoutError, APIError } from '@anthropic-ai/sdk'
import { ProblemError } from '../../../shared/problem'
import type { ClaudeEngine, OwnServer } from '../engine'
import { SERVER_BYTES_PER_TOKEN } from './limits'

// A server on the user's own machine speaks the Messages API, but none of its extras can be relied on.

type Request = Anthropic.MessageCreateParamsNonStreaming

const SHORTEST_REPLY_TOKENS = 600

/** The request without structured output, caching or tools: the schema goes into the prompt. */
export function forOwnServer(
  { model, max_tokens, system, messages, output_config }: Request,
  { contextTokens }: OwnServer,
): Request {
  const instructions = typeof system === 'string' ? system : (system ?? []).map(({ text }) => text).join('\n\n')
  const schema = output_config?.format?.schema
  const prompt = schema
    ? `${instructions}\n\nAnswer with one JSON object and nothing else. It must fit this JSON Schema:\n${JSON.stringify(schema)}`
    : instructions
  const texts = messages.flatMap(({ content }) =>
    typeof content === 'string' ? content : content.map((block) => (block.type === 'text' ? block.text : '')),
  )
  const room = contextTokens - Math.ceil(Buffer.byteLength(prompt + texts.join('')) / SERVER_BYTES_PER_TOKEN)
  if (room >= SHORTEST_REPLY_TOKENS) return { model, max_tokens: Math.min(max_tokens, room), system: prompt, messages }
  // Such a server drops what does not fit without saying so.
  throw new ProblemError({
    code: 'model.context',
    cause: `This is too long for a context of ${contextTokens} tokens.`,
    next: 'Give the model a larger context in its server, and say so in Settings.',
  })
}

/** Small models wrap their JSON in thoughts, fences and courtesies. */
export function jsonIn(reply: string): string {
  const spoken = reply.replace(/^[\s\S]*<\/think>/, '')
  return spoken.slice(spoken.indexOf('{'), spoken.lastIndexOf('}') + 1)
}

/** Asks each model for one word. A server may answer with another model than the one named, and outputs must name that. */
export async function identifyModels(engine: ClaudeEngine, signal?: AbortSignal): Promise<Record<string, string>> {
  const client = new Anthropic({
    apiKey: engine.apiKey,
    baseURL: engine.baseUrl,
    maxRetries: 0,
    timeout: engine.timeoutSeconds * 1000,
    logLevel: 'off',
  })
  const real: Record<string, string> = {}
  for (const model of new Set(Object.values(engine.models))) {
    try {
      const reply = await client.messages.create(
        { model, max_tokens: 8, messages: [{ role: 'user', content: JSON.stringify({ say: 'ready' }) }] },
        { signal },
      )
      if (!Array.isArray(reply.content)) throw new TypeError('not a message')
      real[model] = reply.model || model
    } catch (error) {
      const [cause, next] =
        error instanceof APIConnectionTimeoutError
          ? [
              `${model} did not answer within the time limit.`,
              'A model can take minutes to load: raise the limit in Settings.',
            ]
          : error instanceof APIError && error.status !== undefined
            ? [
                `The server would not run ${model} (${error.message.slice(0, 200)}).`,
                'Check the model’s name, and that the server is new enough to offer /v1/messages.',
              ]
            : [
                'No model server answers at this address.',
                'Start Ollama, llama.cpp or LM Studio, and check the address in Settings.',
              ]
      throw new ProblemError({ code: 'engine.own-server', file: engine.baseUrl, cause, next })
    }
  }
  return real
}
