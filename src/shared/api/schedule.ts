import { z } from 'zod'
import { Slug } from '../corpus'
import { type ScheduledRun, ScheduledTask, type ScheduleView } from '../schedule'
import { EngineName } from '../settings'
import { route } from './route'

export const NewSchedule = z.object({
  task: ScheduledTask,
  corpus: Slug.optional(),
  at: z.string().max(200).optional(),
  timezone: z.string().optional(),
  engine: EngineName.optional(),
  /** The most that one scan may spend, in US dollars. A paid scan is refused without it. */
  maxCost: z.number().min(0).optional(),
  send: z.boolean().default(false),
})
export type NewSchedule = z.infer<typeof NewSchedule>

/** `busy` says that another Winnow is running this workspace's schedules right now. */
export type DueRuns = { busy: boolean; ran: (ScheduledRun & { id: string })[] }

export const scheduleRoutes = {
  add: route('schedule.add', NewSchedule).returns<ScheduleView>(),
  list: route('schedule.list', z.object({})).returns<ScheduleView[]>(),
  remove: route('schedule.remove', z.object({ id: z.string() })).returns<null>(),
  runDue: route('schedule.runDue', z.object({})).returns<DueRuns>(),
}
