import { join } from 'node:path'
import { z } from 'zod'
import { Schedule, type ScheduledRun, type ScheduleView } from '../../shared/schedule'
import { readJson, toJson, writeIfChanged } from '../workspace/files'
import { toProblem } from '../workspace/problems'
import { tryLock } from '../workspace/try-lock'
import { nextTime, parseTimes } from './schedule-times'

export const SCHEDULES_FILE = 'schedules.json'

// The file can be edited by hand, and a slip there is named with its place.
const Usable = Schedule.superRefine((schedule, context) => {
  try {
    nextTime(schedule)
  } catch (error) {
    context.addIssue({ code: 'custom', message: toProblem(error).cause })
  }
})
const SchedulesFile = z.object({ schedules: z.array(Usable) })

export function readSchedules(root: string): Schedule[] {
  return readJson(join(root, SCHEDULES_FILE), SchedulesFile)?.schedules ?? []
}

/** Reads afresh, since a schedule may have been added or removed during a long run. */
export function changeSchedules(root: string, change: (schedules: Schedule[]) => Schedule[]): void {
  writeIfChanged(join(root, SCHEDULES_FILE), toJson({ schedules: change(readSchedules(root)) }))
}

export function viewOf(schedule: Schedule): ScheduleView {
  return { ...schedule, when: parseTimes(schedule.at).words, nextAt: nextTime(schedule)?.toISOString() ?? null }
}

/** Scans come first, so that a digest that is due at the same time covers what they bring. */
export function dueSchedules(root: string, now: Date): Schedule[] {
  return readSchedules(root)
    .filter((schedule) => (nextTime(schedule)?.getTime() ?? Number.POSITIVE_INFINITY) <= now.getTime())
    .sort((a, b) => Number(a.task === 'digest') - Number(b.task === 'digest'))
}

/** Held by whichever Winnow is running the schedules. Null when another has it. */
export function lockSchedules(root: string): (() => void) | null {
  return tryLock({ root, slug: '+schedules' })
}

export function interrupted(run: ScheduledRun): ScheduledRun {
  return { ...run, status: 'interrupted', summary: 'Winnow was closed before it ended.' }
}

/** With the lock free, whatever says that it is running has died. */
export function markInterrupted(root: string): void {
  const unlock = readSchedules(root).some(({ last }) => last?.status === 'running') && lockSchedules(root)
  if (!unlock) return
  try {
    changeSchedules(root, (all) =>
      all.map((each) => (each.last?.status === 'running' ? { ...each, last: interrupted(each.last) } : each)),
    )
  } finally {
    unlock()
  }
}
