import { type NewSchedule, scheduleRoutes } from '../../../shared/api/schedule'
import { ProblemError } from '../../../shared/problem'
import { type Schedule, type ScheduleView, USUAL_TIMES } from '../../../shared/schedule'
import { changeSchedules, markInterrupted, readSchedules, SCHEDULES_FILE, viewOf } from '../../jobs/schedule-file'
import { checkedTimezone, parseTimes } from '../../jobs/schedule-times'
import { prepareWorkspace } from '../../workspace/settings'
import { type ApiContext, type Handler, handle } from '../context'
import { requireCorpus } from '../require-corpus'
import { mailerFor } from '../sources/digests'
import { requireCap, runDue } from '../sources/run-due'

/** Whatever would fail at two in the morning is refused now, while somebody is there to mend it. */
async function add(wanted: NewSchedule, context: ApiContext): Promise<ScheduleView> {
  const { root } = context
  const { task, corpus = null, at = USUAL_TIMES[task] } = wanted
  const { cron } = parseTimes(at)
  const isScan = task === 'scan'
  if (isScan && !corpus)
    throw new ProblemError({ code: 'usage.no-corpus', cause: 'A scan needs a corpus.', next: 'Say which with --name.' })
  if (isScan && wanted.send)
    throw new ProblemError({
      code: 'usage.flag',
      cause: 'A scan sends no e-mail.',
      next: 'Schedule a digest for that.',
    })
  const engine = isScan ? (wanted.engine ?? context.settings().engine) : 'local'
  const terms = { task, engine, maxCost: wanted.maxCost ?? null }
  requireCap(terms)
  if (corpus) requireCorpus(root, corpus)
  await context.engine(engine)
  if (wanted.send) await mailerFor({}, context)

  const existing = readSchedules(root)
  const same = existing.find(
    (each) => each.task === task && each.corpus === corpus && parseTimes(each.at).cron === cron,
  )
  const stem = corpus ? `${task}-${corpus}` : task
  let id = same?.id ?? stem
  for (let number = 2; !same && existing.some((each) => each.id === id); number++) id = `${stem}-${number}`
  const schedule: Schedule = {
    id,
    ...terms,
    corpus,
    at,
    timezone: checkedTimezone(wanted.timezone),
    send: wanted.send,
    createdAt: same?.createdAt ?? new Date().toISOString(),
    last: same?.last ?? null,
  }
  prepareWorkspace(root)
  changeSchedules(root, (all) => [...all.filter((each) => each.id !== id), schedule])
  context.emit({ type: 'changed', scope: SCHEDULES_FILE })
  return viewOf(schedule)
}

export const handlers: Handler[] = [
  handle(scheduleRoutes.add, add),

  handle(scheduleRoutes.list, (_input, { root }) => {
    markInterrupted(root)
    return readSchedules(root).map(viewOf)
  }),

  handle(scheduleRoutes.remove, ({ id }, { root, emit }) => {
    const ids = readSchedules(root).map((each) => each.id)
    if (!ids.includes(id))
      throw new ProblemError({
        code: 'usage.no-schedule',
        cause: `There is no schedule "${id}".`,
        next: ids.length > 0 ? `Use one of: ${ids.join(', ')}.` : 'This workspace has none.',
      })
    changeSchedules(root, (all) => all.filter((each) => each.id !== id))
    emit({ type: 'changed', scope: SCHEDULES_FILE })
    return null
  }),

  handle(scheduleRoutes.runDue, (_input, context) => runDue(context)),
]
