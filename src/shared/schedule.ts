import { z } from 'zod'
import { Slug } from './corpus'
import { EngineName } from './settings'
import { dollars } from './wording'

export const ScheduledTask = z.enum(['scan', 'digest'])
export type ScheduledTask = z.infer<typeof ScheduledTask>

export const USUAL_TIMES: Record<ScheduledTask, string> = { scan: 'daily 02:00', digest: 'Saturday 06:00' }

export const ScheduledRun = z.object({
  startedAt: z.iso.datetime(),
  /** `waiting` is a paid scan whose scores the user has yet to approve. */
  status: z.enum(['running', 'done', 'incomplete', 'waiting', 'failed', 'interrupted']),
  summary: z.string(),
  cost: z.number().default(0),
  /** When it gets its one further try, should it have been cut short or found no network. */
  retryAt: z.iso.datetime().optional(),
})
export type ScheduledRun = z.infer<typeof ScheduledRun>

/** An entry of `schedules.json`. */
export const Schedule = z.object({
  id: z.string().min(1),
  task: ScheduledTask,
  /** Null, for a digest, is every corpus. */
  corpus: Slug.nullable(),
  /** In words, such as `daily 02:00`, or as a cron line. */
  at: z.string(),
  timezone: z.string(),
  /** Fixed when the schedule is made, so that a later change in Settings cannot make it cost money. */
  engine: EngineName.default('local'),
  maxCost: z.number().min(0).nullable().default(null),
  send: z.boolean().default(false),
  createdAt: z.iso.datetime(),
  last: ScheduledRun.nullable().default(null),
})
export type Schedule = z.infer<typeof Schedule>

/** `nextAt` is in the past when a run is due. */
export type ScheduleView = Schedule & { when: string; nextAt: string | null }

export function localTime(iso: string, timeZone?: string): string {
  const parts = { weekday: 'short', day: 'numeric', month: 'short', hour: '2-digit', minute: '2-digit' } as const
  return new Date(iso).toLocaleString('en-GB', { ...parts, timeZone })
}

export function costsMoney(engine: EngineName): boolean {
  return engine === 'claude'
}

export function describeEngine({ engine, maxCost }: Schedule): string {
  if (costsMoney(engine)) return `with Claude, for at most ${dollars(maxCost ?? 0)}`
  return engine === 'local' ? 'offline' : 'with your own model'
}
