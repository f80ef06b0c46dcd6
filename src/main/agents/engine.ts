import { z } from 'zod'
import { ProblemError } from '../../shared/problem'
import { type EngineName, Price, type Settings } from '../../shared/settings'
import type { TaskContext } from '../jobs/protocol'
import { keyOf } from '../text/hash'
import { readResource } from '../workspace/install'
import type { BatchBox } from './claude/batch-box'
import type { Roles } from './roles'

export type ModelRole = 'scorer' | 'summarizer' | 'checker' | 'reporter'

export type ClaudeEngine = {
  name: 'claude'
  apiKey: string
  baseUrl: string
  models: Record<ModelRole, string>
  prices: Record<string, Price>
  timeoutSeconds: number
  batch?: BatchBox
}

/** Plain data, so that it can be handed to a worker. */
export type Engine = { name: 'local' } | ClaudeEngine

const PROMPTS: Record<ModelRole, string[]> = {
  scorer: ['score'],
  summarizer: ['summarize', 'summarize-merge'],
  checker: ['check-errors', 'check-context'],
  reporter: ['report'],
}

export function listPrices(): Record<string, Price> {
  return z.object({ models: z.record(z.string(), Price) }).parse(JSON.parse(readResource('prices.json'))).models
}

export function chooseEngine(
  name: EngineName,
  settings: Settings,
  apiKey: string | null,
  env: NodeJS.ProcessEnv,
): Engine {
  if (name === 'local') return { name }
  if (!apiKey || !/^[\x21-\x7e]+$/.test(apiKey)) {
    throw new ProblemError({
      code: 'usage.no-key',
      cause: apiKey
        ? 'The Anthropic API key holds spaces or characters that no key has.'
        : 'The Claude engine needs an Anthropic API key, and none is set.',
      next: 'Add the key in Settings or set ANTHROPIC_API_KEY, or use the offline engine (--engine local).',
    })
  }
  const baseUrl = env.ANTHROPIC_BASE_URL || 'https://api.anthropic.com'
  return {
    name,
    apiKey,
    baseUrl,
    models: settings.models,
    prices: { ...listPrices(), ...settings.prices },
    timeoutSeconds: settings.timeoutSeconds,
  }
}

export function isPaid(engine: Pick<Engine, 'name'>): boolean {
  return engine.name !== 'local'
}

export type EngineChoice = { name: EngineName; models?: Record<ModelRole, string> }

/** What an output says wrote it: `local`, or the model's id. */
export function engineLabel(engine: EngineChoice, role: ModelRole): string {
  return engine.name === 'local' ? 'local' : (engine.models?.[role] ?? engine.name)
}

export function readPrompt(name: string): string {
  return readResource(`prompts/${name}.md`)
}

/** Everything about the engine that would change a role's result. It is part of every unit's key. */
export function roleKey(engine: EngineChoice, role: ModelRole): string {
  return engine.name === 'local' ? 'local' : keyOf(engineLabel(engine, role), PROMPTS[role].map(readPrompt))
}

export async function rolesOf(engine: Engine, context: TaskContext): Promise<Roles> {
  if (engine.name === 'local') return (await import('./local')).localRoles
  return (await import('./claude')).claudeRoles(engine, context)
}
