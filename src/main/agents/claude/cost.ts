import type Anthropic from '@anthropic-ai/sdk'
import type { Price } from '../../../shared/settings'
import type { Usage } from '../../jobs/protocol'

const CACHE_WRITE_FACTOR = 1.25
export const BATCH_DISCOUNT = 0.5

export function usageOf({ usage }: Anthropic.Message): Usage {
  return {
    input: usage.input_tokens,
    output: usage.output_tokens,
    cacheWrite: usage.cache_creation_input_tokens ?? 0,
    cacheRead: usage.cache_read_input_tokens ?? 0,
  }
}

/** A model that is not in the table is priced as the dearest one, so that a spending cap still holds. */
export function priceOf(prices: Record<string, Price>, model: string): Price {
  const listed = prices[model] ?? prices[model.replace(/-\d{8}$/, '')]
  return listed ?? Object.values(prices).reduce((a, b) => (b.output > a.output ? b : a))
}

export function costOf(price: Price, { input, output, cacheWrite, cacheRead }: Usage): number {
  const factor =
    price.longPrompt && input + cacheWrite + cacheRead > price.longPrompt.above ? price.longPrompt.factor : 1
  const inputCost =
    (input + cacheWrite * CACHE_WRITE_FACTOR) * price.input + cacheRead * (price.cacheRead ?? price.input / 10)
  return (factor * (inputCost + output * price.output)) / 1e6
}

/** For estimates. English runs at three to four bytes a token. */
export function likelyTokens(bytes: number): number {
  return Math.ceil(bytes / 3.3)
}

/** For the spending cap: every token dear, and the longest reply allowed. */
export function worstCost(price: Price, promptBytes: number, maxTokens: number): number {
  return costOf(price, { input: 0, cacheRead: 0, cacheWrite: promptBytes / 2, output: maxTokens })
}
