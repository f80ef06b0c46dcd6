import { z } from 'zod'

export const WORKSPACE_FORMAT = 1

/** `server` is a model on the user's own machine. It plays the roles as Claude does, and nothing leaves the machine. */
export const EngineName = z.enum(['local', 'claude', 'server'])
export type EngineName = z.infer<typeof EngineName>

export const Models = z.looseObject({
  scorer: z.string().min(1).default('claude-haiku-5-5'),
  summarizer: z.string().min(1).default('claude-sonnet-5-5'),
  drafter: z.string().min(1).default('claude-opus-5-5'),
  checker: z.string().min(1).default('claude-haiku-5-5'),
  voice: z.string().min(1).default('claude-sonnet-5-5'),
  reporter: z.string().min(1).default('claude-opus-5-5'),
})

/** US dollars per million tokens. */
export const Price = z.object({
  input: z.number().min(0),
  output: z.number().min(0),
  cacheRead: z.number().min(0).optional(),
  longPrompt: z.object({ above: z.number(), factor: z.number() }).optional(),
})
export type Price = z.infer<typeof Price>

const ServerSettings = z.object({
  // A workspace may come from somebody else, and must not be able to send the user's text away.
  url: z
    .url({
      protocol: /^https?$/,
      hostname: /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/,
      error: 'must be an address on this computer, such as http://127.0.0.1:11434',
    })
    .default('http://127.0.0.1:11434'),
  model: z.string().default(''),
  /** Roles that have a model of their own. */
  models: z.record(z.string(), z.string()).default({}),
  contextTokens: z.int().min(8192).default(16_384),
  concurrency: z.int().min(1).max(64).default(1),
  timeoutSeconds: z.number().positive().max(7200).default(600),
})

export const Settings = z.object({
  engine: EngineName.default('local'),
  models: Models.prefault({}),
  /** Adds to, or overrides, the table in resources/prices.json. */
  prices: z.record(z.string(), Price).default({}),
  summaryThreshold: z.int().min(2).max(10).default(8),
  maxSummaries: z.int().min(1).max(10_000).default(200),
  concurrency: z.int().min(1).max(64).default(8),
  timeoutSeconds: z.number().positive().max(3600).default(180),
  maxCost: z.number().min(0).nullable().default(null),
  batch: z.boolean().default(false),
  server: ServerSettings.prefault({}),
  /** Who gets the digest by e-mail, with commas between them, and whom it comes from. */
  digestTo: z.string().default(''),
  digestFrom: z.string().default(''),
  appearance: z.enum(['system', 'light', 'dark']).default('system'),
})
export type Settings = z.infer<typeof Settings>
