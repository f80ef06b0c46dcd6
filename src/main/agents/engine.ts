import { z } from 'zod'
import { ProblemError } from '../../shared/problem'
import { type EngineName, Price, type Settings } from '../../shared/settings'
import type { TaskContext } from '../jobs/protocol'
import { keyOf } from '../text/hash'
import { readResource } from '../workspace/install'
import type { BatchBox } from './claude/batch-box'
import type { Roles } from './roles'

export type ModelRole = 'scorer' | 'summarizer' | 'checker' | 'reporter' | 'voice' | 'drafter'

/** `realModels` has, for each model asked for, the one that the server says has answered. */
export type OwnServer = { contextTokens: number; concurrency: number; realModels: Record<string, string> }

/** Models behind the Messages API: Anthropic's, or with `server` the user's own. */
export type ClaudeEngine = {
  name: 'claude'
  apiKey: string
  baseUrl: string
  models: Record<ModelRole, string>
  prices: Record<string, Price>
  timeoutSeconds: number
  batch?: BatchBox
  server?: OwnServer
}

/** Plain data, so that it can be handed to a worker. */
export type Engine = { name: 'local' } | ClaudeEngine

const PROMPTS: Record<ModelRole, string[]> = {
  scorer: ['score'],
  summarizer: ['summarize', 'summarize-merge'],
  drafter: ['deck-outline', 'deck-slides'],
  checker: ['check-errors', 'check-context'],
  reporter: ['report'],
  voice: ['voice-check'],
}

export function listPrices(): Record<string, Price> {
  return z.object({ models: z.record(z.string(), Price) }).parse(JSON.parse(readResource('prices.json'))).models
}

/** The engine that Settings name, as far as it decides results. */
export function choiceOf({ engine, models, server }: Settings): Required<Pick<EngineChoice, 'name' | 'models'>> {
  const own = Object.fromEntries(Object.keys(PROMPTS).map((role) => [role, server.models[role] || server.model]))
  return { name: engine, models: engine === 'server' ? { ...models, ...own } : models }
}

function serverEngine(settings: Settings): ClaudeEngine {
  const { url, model, timeoutSeconds, contextTokens, concurrency } = settings.server
  if (model === '')
    throw new ProblemError({
      code: 'usage.no-model',
      cause: 'No model is named for the server on this computer.',
      next: 'Name one in Settings, or as server.model in winnow.json.',
    })
  const { models } = choiceOf({ ...settings, engine: 'server' })
  // The SDK insists on a key; the user's real one is never sent here.
  const connection = { apiKey: 'no-key-needed', baseUrl: url.replace(/(?:\/v1)?\/*$/, ''), timeoutSeconds }
  return {
    name: 'claude',
    ...connection,
    models,
    prices: { free: { input: 0, output: 0 } },
    server: { contextTokens, concurrency, realModels: {} },
  }
}

export function chooseEngine(
  name: EngineName,
  settings: Settings,
  apiKey: string | null,
  env: NodeJS.ProcessEnv,
): Engine {
  if (name === 'local') return { name }
  if (name === 'server') return serverEngine(settings)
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

export function isPaid(engine: Engine): boolean {
  return engine.name !== 'local' && !engine.server
}

export type EngineChoice = { name: EngineName; models?: Record<ModelRole, string>; server?: OwnServer }

/** What an output says wrote it: `local`, or the model's id. */
export function engineLabel(engine: EngineChoice, role: ModelRole): string {
  const asked = engine.models?.[role] ?? engine.name
  return engine.name === 'local' ? 'local' : (engine.server?.realModels[asked] ?? asked)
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
