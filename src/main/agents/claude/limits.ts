import type { ClaudeEngine } from '../engine'

export const BATCH_ITEMS = 10
/** Open models' tokenisers differ, so this is on the safe side for English. */
export const SERVER_BYTES_PER_TOKEN = 3

/** About 25,000 tokens: far inside every Claude model's context, and under the size at which Haiku's price rises. */
const LONGEST_PART = 80_000

/** How much of a text goes into one call. The rest of a small context is for the prompt and the reply. */
export function partCharacters({ server }: Pick<ClaudeEngine, 'server'>): number {
  return server
    ? Math.min(LONGEST_PART, Math.floor(server.contextTokens * SERVER_BYTES_PER_TOKEN * 0.35))
    : LONGEST_PART
}
