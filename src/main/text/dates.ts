import type { Range } from '../../shared/span'

export type Day = { year?: number; month: number; day?: number }
/** `readings` has two entries where the spelling is ambiguous, as 03/04/2025 is. */
export type DateMention = Range & { text: string; readings: Day[] }

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ')
const MONTH =
  '(?:January|February|March|April|May|June|July|August|September|October|November|December|(?:Jan|Feb|Mar|Apr|Jun|Jul|Aug|Sept?|Oct|Nov|Dec)\\b(?:\\.(?= \\d))?)'
const DAY = '(?:3[01]|[12]\\d|0?[1-9])'
const YEAR = '(?:1[6-9]|20)\\d\\d'
const DATE = new RegExp(
  `\\b(?:(?<isoYear>${YEAR})[-/](?<isoMonth>\\d\\d?)[-/](?<isoDay>${DAY})(?!\\d)` +
    `|(?<first>${DAY})(?<mark>[-/.])(?<second>${DAY})\\k<mark>(?<last>${YEAR}|(?<=/)\\d\\d)\\b` +
    `|(?:(?<before>${DAY})(?:st|nd|rd|th)?(?: of)?[\\s-])?(?<month>${MONTH})(?!\\p{L})` +
    `(?:\\s(?:the )?(?<after>${DAY})(?:st|nd|rd|th)?\\b(?![.,]\\d|%))?(?:(?: ?,| of)?[\\s-](?<year>${YEAR})\\b)?)`,
  'giu',
)

const numberOr = (digits: string | undefined): number | undefined => (digits ? Number(digits) : undefined)

export function datesOf(text: string): DateMention[] {
  return [...text.matchAll(DATE)].flatMap((match) => {
    const { isoYear, isoMonth, isoDay, first, second, last, before, month, after, year } = match.groups ?? {}
    let readings: Day[]
    if (month) {
      // Alone, "may" and "march" are verbs and "Jan" is a person.
      const isBare = !before && !after && !year
      const isDoubtful = month.length < 4 || /^(?:march|august|april|june)$/i.test(month)
      const lead = text.slice(Math.max(0, match.index - 12), match.index)
      const isDated = /\b(?:a|the|in|on|by|of|since|until|from|to|last|next|this|early|late|mid|and|before|after)[ -]$/i
      if (isBare ? isDoubtful && !(isDated.test(lead) && /^\p{Lu}/u.test(month)) : month === 'may' && !after && !year)
        return []
      const number = MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1
      readings = [{ year: numberOr(year), month: number, day: numberOr(before ?? after) }]
    } else if (isoYear) readings = [{ year: Number(isoYear), month: Number(isoMonth), day: Number(isoDay) }]
    else {
      const [a, b, full] = [Number(first), Number(second), Number(last?.padStart(4, '20'))]
      readings = [
        { year: full, month: a, day: b },
        { year: full, month: b, day: a },
      ]
    }
    readings = readings.filter((reading) => reading.month >= 1 && reading.month <= 12)
    return readings.length > 0
      ? [{ start: match.index, end: match.index + match[0].length, text: match[0], readings }]
      : []
  })
}

/** Whether `source` bears `said` out. It may give more, and may leave the year to be understood. */
export function coversDate(source: Day[], said: Day[]): boolean {
  return said.some((a) =>
    source.some((b) => a.month === b.month && (!a.day || a.day === b.day) && (!a.year || !b.year || a.year === b.year)),
  )
}
