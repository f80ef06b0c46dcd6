import { z } from 'zod'
import { NewSchedule, scheduleRoutes } from '../../../../shared/api/schedule'
import { Slug } from '../../../../shared/corpus'
import { CANCELLED, ProblemError } from '../../../../shared/problem'
import { describeEngine, localTime, ScheduledTask, type ScheduleView } from '../../../../shared/schedule'

import { examples, perform, type Register, readFlags } from '../command'
import { onlyCorpus } from '../only-corpus'
import { printable, say } from '../terminal'

const Flags = NewSchedule.pick({ at: true, timezone: true, engine: true, send: true }).extend({
  name: Slug.optional(),
  maxCost: z.coerce.number().min(0).optional(),
})

function describe(schedule: ScheduleView): string {
  const { id, when, timezone, engine, send, nextAt, last } = schedule
  const terms = [`${when} (${timezone})`, engine !== 'local' && describeEngine(schedule), send && 'sent by e-mail']
  const next = nextAt && new Date(nextAt) > new Date() ? localTime(nextAt, timezone) : nextAt ? 'due now' : 'never'
  const before = last ? `\n  Last: ${localTime(last.startedAt, timezone)}, ${last.status}. ${last.summary}` : ''
  return printable(`${id}  ${terms.filter(Boolean).join(', ')}\n  Next: ${next}${before}`)
}

export const register: Register = (program) => {
  const schedule = program
    .command('schedule')
    .summary('scan a corpus, or make the digest, at set times')
    .description(
      `Scans and digests at set times. They run while the app is open, or when the system’s scheduler calls run-due.${examples('winnow schedule add scan --name ferry --at "daily 02:00"', 'winnow schedule add digest --at "Saturday 06:00" --send', 'winnow schedule run-due')}`,
    )

  const add = schedule
    .command('add')
    .description('a scan fetches what is new and runs the corpus; a digest tells the best new items')
    .addArgument(schedule.createArgument('[task]').choices(ScheduledTask.options).default('scan'))
    .option('--name <slug>', 'the corpus (default: the only one; for a digest, all)')
    .option('--at <when>', '"daily 02:00" (a scan’s default), "Saturday 06:00" (a digest’s), or a cron line')
    .option('--timezone <zone>', 'such as Europe/London (default: this computer’s)')
    .option('--max-cost <usd>', 'the most that one scan may spend; a paid scan needs it')
    .option('--send', 'send the digest by e-mail')
  add.action((task: ScheduledTask) =>
    perform(add, async (cli) => {
      const { name, ...terms } = readFlags(add, Flags)
      const corpus = name ?? (task === 'scan' ? await onlyCorpus(cli) : undefined)
      const added = await cli.call(scheduleRoutes.add, { task, corpus, ...terms })
      say(
        'It runs while the app is open. For other times, have your system’s scheduler call "winnow schedule run-due" in this workspace.',
      )
      return { json: added, text: describe(added) }
    }),
  )

  const list = schedule.command('list').description('every schedule, with its next and last run')
  list.action(() =>
    perform(list, async ({ call }) => {
      const schedules = await call(scheduleRoutes.list, {})
      return { json: { schedules }, text: schedules.map(describe).join('\n') || 'Nothing is scheduled.' }
    }),
  )

  const remove = schedule.command('remove <id>').description('stop one, by its id in the list')
  remove.action((id: string) =>
    perform(remove, async ({ call }) => {
      await call(scheduleRoutes.remove, { id })
      return { json: { removed: id }, text: `Removed ${printable(id)}.` }
    }),
  )

  const runDue = schedule.command('run-due').description('run whatever is due, once; silent when nothing is')
  runDue.action(() =>
    perform(runDue, async ({ call, signal }) => {
      const due = await call(scheduleRoutes.runDue, {})
      if (signal.aborted) throw new ProblemError(CANCELLED)
      if (due.busy && process.stderr.isTTY) say('Another Winnow is running the schedules now.')
      const codes = due.ran.map(({ status }) => (status === 'done' ? 0 : status === 'waiting' ? 3 : 1))
      return {
        json: due,
        text: printable(due.ran.map(({ id, status, summary }) => `${id}: ${status}. ${summary}`).join('\n')),
        exitCode: codes.includes(1) ? 1 : Math.max(0, ...codes),
      }
    }),
  )
}
