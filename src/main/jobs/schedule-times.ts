import { Cron } from 'croner'
import { ProblemError } from '../../shared/problem'
import type { Schedule } from '../../shared/schedule'
import { listed } from '../../shared/wording'

export type Times = { cron: string; words: string }

const HOUR_MS = 3_600_000
const DAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday']
const DAY_SETS = new Map([
  ['weekday', [1, 2, 3, 4, 5]],
  ['weekend', [0, 6]],
])
const FILLER = /^(?:every|each|on|at|and|weekly|day|night|daily|nightly)$/
const CLOCK = /(?<![\d:.])(\d{1,2})(?:[:.h](\d\d))?\s*(?:([ap])\.?m\.?)?(?![\w:.])/

function unclear(at: string, why: string): ProblemError {
  return new ProblemError({
    code: 'usage.time',
    cause: `The time "${at}" cannot be used: ${why}.`,
    next: 'Write it like "daily 02:00", "Saturday 06:00" or "weekdays 7:30pm", or as a cron line such as "0 2 * * *".',
  })
}

function daysIn(at: string, words: string[]): number[] {
  const days = words.flatMap((word) => {
    const stem = word.replace(/s$/, '')
    const day = stem.length < 3 ? -1 : DAYS.findIndex((name) => name.toLowerCase().startsWith(stem))
    if (day >= 0) return [day]
    const known = DAY_SETS.get(stem) ?? (FILLER.test(word) ? [] : null)
    if (!known) throw unclear(at, `"${word}" is not a day`)
    return known
  })
  if (days.length === 0 && words.includes('weekly')) throw unclear(at, 'it does not say on which day')
  return [...new Set(days)].sort()
}

function cronLine(at: string, line: string): Times {
  try {
    if (new Cron(line).nextRun()) return { cron: line, words: `At the times of "${line}"` }
  } catch {}
  throw unclear(at, 'as a cron line it is broken, or never comes round')
}

/** Reads "daily 02:00", "Mon and Thu at 6pm", "hourly" or a cron line. */
export function parseTimes(at: string): Times {
  const text = at.trim().toLowerCase()
  if (/^(?:hourly|every hour)$/.test(text)) return { cron: '0 * * * *', words: 'Every hour' }
  if (/^@|^[\d*/,-]+\s+[\d*/,-]+(?:\s+\S+){3,4}$/.test(text)) return cronLine(at, at.trim())
  const spoken = text.replace(/\bmidnight\b/, '0:00').replace(/\b(?:noon|midday)\b/, '12:00')
  const [clock, hours = '', minutes = '00', half] = CLOCK.exec(spoken) ?? []
  if (clock === undefined) throw unclear(at, 'it has no time of day')
  if (clock.trim() === hours) throw unclear(at, `"${hours}" could be morning or evening`)
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59) throw unclear(at, 'there is no such time of day')
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours)
  const days = daysIn(
    at,
    spoken
      .replace(clock, ' ')
      .split(/[\s,]+/)
      .filter(Boolean),
  )
  const named = days.join() === '1,2,3,4,5' ? 'weekday' : listed(days.map((day) => DAYS[day] ?? '')) || 'day'
  return {
    cron: `${Number(minutes)} ${hour} * * ${days.join() || '*'}`,
    words: `Every ${named} at ${String(hour).padStart(2, '0')}:${minutes}`,
  }
}

export function checkedTimezone(name?: string): string {
  try {
    return new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone ?? 'UTC'
  } catch {
    throw new ProblemError({
      code: 'usage.timezone',
      cause: `There is no time zone "${name}".`,
      next: 'Name one such as Europe/London or America/New_York.',
    })
  }
}

/** The first time after the last run. However many were missed since, they come to this one. */
export function nextTime({ at, timezone, createdAt, last }: Schedule): Date | null {
  const after = new Date(last?.startedAt ?? createdAt)
  const times = new Cron(parseTimes(at).cron, { timezone: checkedTimezone(timezone) })
  // In the hour that autumn repeats, the next time on the clock can lie in the past.
  const first = times.nextRun(after)
  const regular = first && first <= after ? times.nextRun(new Date(after.getTime() + HOUR_MS)) : first
  const retry = last?.retryAt ? new Date(last.retryAt) : null
  return retry && (!regular || retry < regular) ? retry : regular
}
