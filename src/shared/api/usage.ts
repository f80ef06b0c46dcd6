import { z } from 'zod'
import { route } from './route'

export type Spending = { calls: number; failed: number; input: number; cached: number; output: number; cost: number }
export type RunUsage = Spending & {
  run: string
  at: string
  subject: string
  parts: (Spending & { role: string; model: string })[]
}

export const usageRoutes = {
  /** The latest first. */
  runs: route('usage.runs', z.object({})).returns<RunUsage[]>(),
}
