import { join } from 'node:path'
import type { Estimate } from '../../shared/run'
import { costOf, likelyTokens, priceOf } from '../agents/claude/cost'
import { type Engine, isPaid } from '../agents/engine'
import { readBytes } from '../workspace/files'

const BYTES_A_CALL = 8000
const [PROMPT_BYTES, REPLY_TOKENS] = [3000, 3000]

/** About what a model's voice check of this text would cost. */
export function estimateVoice(root: string, text: string, engine: Engine): Estimate {
  if (engine.name === 'local') return { calls: 0, cost: 0, models: [] }
  const bytes = Buffer.byteLength(text)
  const calls = Math.max(1, Math.ceil(bytes / BYTES_A_CALL))
  const input = likelyTokens(bytes / calls + PROMPT_BYTES + (readBytes(join(root, 'voice-profile.md'))?.length ?? 0))
  const usage = { input, output: REPLY_TOKENS, cacheRead: 0, cacheWrite: 0 }
  const model = engine.models.voice
  return { calls, models: [model], cost: isPaid(engine) ? calls * costOf(priceOf(engine.prices, model), usage) : 0 }
}
