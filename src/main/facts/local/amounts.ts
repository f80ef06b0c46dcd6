import type { Range } from '../../../shared/span'
import { coversDate, type Day, datesOf } from '../../text/dates'
import { type Figure, figuresOf } from '../../text/numbers'

/** A figure with all that decides what it means: its unit, what it is "per", and how exactly it is meant. */
export type Amount = Range & {
  text: string
  type: Figure['unit'] | 'date' | 'ordinal' | 'weekday' | 'multiple'
  value: number
  spelled: boolean
  readings?: Day[]
  /** A currency or a measure, such as `$` or `mile`, with its size in the base unit of its family. */
  measure?: { name: string; family: string; size: number }
  per?: string
  isDecade?: boolean
  /** Its sentence speaks of a fall, so "3%" may be the source's "-3%". */
  mayBeNegative?: boolean
  bound?: { side: 'about' | 'over' | 'under'; text: string }
}

const MEASURES = Object.entries({
  time: 'seconds? 1|minutes?,mins? 60|hours?,hrs? 3600|days? 86400|weeks? 604800|months? 2629800|years? 31557600|decades? 315576000',
  length:
    'met(?:re,er)s? 1|kilomet(?:re,er)s?,km 1000|miles? 1609.34|feet,foot,ft 0.3048|yards? 0.9144|inch(?:es)? 0.0254|centimet(?:re,er)s?,cm 0.01',
  weight: 'grams? 1|kilograms?,kilos?,kg 1000|tonnes?,tons? 1e6|milligrams?,mg 0.001|lbs? 453.6',
  volume: 'lit(?:re,er)s? 1|gallons? 3.785|barrels? 159',
  area: 'acres? 1|hectares? 2.471',
  power: 'kilowatts?,kw 1|megawatts?,mw 1e3|gigawatts?,gw 1e6',
  data: 'megabytes?,mb 1|gigabytes?,gb 1e3|terabytes?,tb 1e6',
  points: 'percentage.points? 1|basis.points?,bps 0.01',
}).flatMap(([family, units]) =>
  units.split('|').map((unit) => {
    const [name = '', size] = unit.split(' ')
    return { pattern: new RegExp(`^[\\s-]?(?:${name.replaceAll(',', '|')})\\b`, 'i'), name, family, size: Number(size) }
  }),
)
const CURRENCIES: [string, RegExp][] = [
  ['$', /\$|dollar|USD/i],
  ['€', /€|eur/i],
  ['£', /£|GBP/i],
]
const PER =
  /^(?: \p{L}+)?(?:\s?\/\s?| (?:per|an?|each|every) )(hour|day|night|week|month|quarter|year)\b|^(?: \p{L}+)? (hour|dai|night|week|month|quarter|year|annual)ly\b/iu
const BOUND =
  /(?:(?<about>about|around|roughly|approximately|nearly|almost|some|close to|an estimated|just (?:over|under)|~)|(?<under>up to|at most|as (?:many|much) as|(?:no|not) more than|(?:less|fewer) than|under|below)|(?<over>at least|(?:no|not) (?:less|fewer) than|more than|over|above|in excess of|exceed\w*))\s?$/i
const FALL = /\b(?:f[ae]ll|drop|declin|decreas|down|lo[sw]|negative|minus|shr[iau]nk|cut|reduc|deficit|below|less)/i
const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ')
const MULTIPLES: Record<string, number> = { tr: 3, qu: 4, ha: 0.5 }
const COUNTS = 'one two three four five six seven eight nine'.split(' ')
const WEEKDAYS = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ')
const IN_WORDS = new RegExp(
  `\\b(?:(?<count>an?|${COUNTS.join('|')})[ -](?<part>${ORDINALS.slice(2).join('|')}|quarter)(?:s\\b|(?= of\\b|[.,;]))` +
    `|(?<some>${COUNTS.join('|')}) (?:in|out of) (?:every )?(?<all>${COUNTS.join('|')}|ten)\\b|(?<half>half)(?= (?:of|the|its|their|all)\\b)(?<!(?:first|second) half)` +
    `|(?<ordinal>${ORDINALS.join('|')})\\b(?!,)|(?<rank>\\d+)(?:st|nd|rd|th)\\b|Q(?<quarter>[1-4])\\b|(?<multiple>twice|(?:doubl|tripl|trebl|quadrupl|halv)(?:e[sd]?|ing))\\b(?![- ](?:digit|check|count))|(?<weekday>${WEEKDAYS.join('|')})s?\\b` +
    `|(?<!\\b(?:the|no|any|each|this|that|which|every|some) )(?<one>one)(?= (?!of|another|who|that|can|[wcs]h?ould|may|might|must|is|has)\\p{L}))`,
  'giu',
)

function inWords(match: RegExpExecArray): Amount {
  const { count, part, some, all, half, ordinal, rank, quarter, weekday, one, multiple } = match.groups ?? {}
  const number = (list: string[], word = ''): number => list.indexOf(word.toLowerCase()) + 1
  const base = { start: match.index, end: match.index + match[0].length, text: match[0], spelled: true }
  if (multiple) return { ...base, type: 'multiple', value: MULTIPLES[multiple.slice(0, 2).toLowerCase()] ?? 2 }
  if (one) return { ...base, type: 'plain', value: 1 }
  if (weekday) return { ...base, type: 'weekday', value: number(WEEKDAYS, weekday) }
  if (ordinal || rank || quarter)
    return { ...base, type: 'ordinal', value: Number(rank ?? quarter ?? number(ORDINALS, ordinal)) }
  const [above, below] = half
    ? [1, 2]
    : [number(COUNTS, count ?? some) || 1, part ? number(ORDINALS, part) || 4 : number(COUNTS, all) || 10]
  return { ...base, type: 'percent', value: (100 * above) / below }
}

function fromFigure(text: string, figure: Figure, next: Figure | undefined): Amount {
  const { unit, ...rest } = figure
  const amount: Amount = { ...rest, type: unit }
  // In "10 to 15 percent" and "$2 to $3 million" the first figure shares the second's unit and scale.
  const opensRange = next && unit !== 'year' && /^(?:\s?[-–]\s?| to | and )$/.test(text.slice(figure.end, next.start))
  if (opensRange && /\d$/.test(figure.text) && next.unit !== 'year') {
    const shown = Number(/[\d.]+/.exec(next.text.replaceAll(',', ''))?.[0])
    if (figure.value < shown) amount.value = Number((figure.value * (next.value / shown)).toPrecision(12))
    if (unit === 'plain') amount.type = next.unit
  }
  const after = text.slice(figure.end, figure.end + 40)
  const currency = CURRENCIES.find(([, pattern]) => pattern.test(figure.text))?.[0]
  if (currency) amount.measure = { name: currency, family: 'money', size: Number.NaN }
  else if (unit === 'percent') amount.measure = { name: '%', family: 'points', size: Number.NaN }
  else if (unit === 'plain' && /^ cents?\b/.test(after))
    Object.assign(amount, { type: 'money', value: figure.value / 100 })
  else if (unit === 'plain') amount.measure = MEASURES.find(({ pattern }) => pattern.test(after))
  if (unit === 'year' && /^['’]?s\b/.test(after))
    Object.assign(amount, { isDecade: true, end: figure.end + after.indexOf('s') + 1, text: `${figure.text}s` })
  if (/(?:^|[^\d\s%] |\()[-−]$/.test(text.slice(Math.max(0, figure.start - 3), figure.start)) && !figure.spelled)
    Object.assign(amount, {
      value: -amount.value,
      start: figure.start - 1,
      text: text.slice(figure.start - 1, figure.end),
    })
  else amount.mayBeNegative = FALL.test(text)
  const per = PER.exec(after)
  if (per) amount.per = (per[1] ?? per[2] ?? '').toLowerCase().replace('dai', 'day').replace('annual', 'year')
  return amount
}

/** Figures, dates, shares in words, ordinals and weekdays, in order and without overlap. */
export function amountsOf(text: string): Amount[] {
  const amounts: Amount[] = []
  const worded = [...text.matchAll(IN_WORDS)].map(inWords)
  // Of two that start together the earlier in this list is kept, so "one hundred" beats "one".
  const candidates: Amount[] = [
    ...datesOf(text).map((date): Amount => ({ ...date, type: 'date', value: 0, spelled: false })),
    ...worded.filter(({ type }) => type !== 'plain'),
    ...figuresOf(text).map((figure, at, all) => fromFigure(text, figure, all[at + 1])),
    ...worded.filter(({ type }) => type === 'plain'),
  ]
  for (const amount of candidates.sort((a, b) => a.start - b.start)) {
    // The 0083 of a document's number backs no claim about 83.
    if (amount.start < (amounts.at(-1)?.end ?? 0) || /^0\d\d+$/.test(amount.text)) continue
    const bound = BOUND.exec(text.slice(Math.max(0, amount.start - 20), amount.start))
    const side = (['about', 'under', 'over'] as const).find((name) => bound?.groups?.[name])
    if (bound && side && amount.type !== 'date' && amount.type !== 'year')
      amount.bound = { side, text: bound[0].trim() }
    amounts.push(amount)
  }
  return amounts
}

/** Whether one could be written where the other stands. */
export function sameType(a: Amount, b: Amount): boolean {
  return a.type === b.type
}

/** Half of the last place that the figure shows: "1.2 million" stands for anything within 50,000. */
function rounding({ text, value, spelled, type }: Amount): number {
  if (spelled) return type === 'percent' ? 1.5 : 0
  const [shown = '', decimals = ''] = /\d[\d,]*(?:\.(\d+))?/.exec(text) ?? []
  const scale = value / Number(shown.replaceAll(',', ''))
  return type === 'year' || Number.isNaN(scale) ? 0 : (0.5 * scale) / 10 ** decimals.length
}

/** Whether `source` bears out `said`: the same value in any spelling or unit, fairly rounded, or inside a stated bound. */
export function bearsOut(source: Amount, said: Amount): boolean {
  if (said.readings) return source.readings !== undefined && coversDate(source.readings, said.readings)
  if (source.readings)
    return source.readings.some(
      ({ year, day }) => said.value === year || (said.type !== 'weekday' && said.value === day),
    )
  if (
    said.type !== source.type &&
    (![said.type, source.type].includes('plain') || [said.type, source.type].includes('weekday'))
  )
    return false
  if (said.value === source.value) return true
  if (said.value === -source.value) return Boolean(said.mayBeNegative || source.mayBeNegative)
  if (said.isDecade && source.type === 'year') return source.value >= said.value && source.value < said.value + 10
  if (said.type !== source.type || said.type === 'ordinal' || said.type === 'weekday') return false
  const [from, to] = [source.measure, said.measure]
  const converts = from && to && from.name !== to.name && from.family === to.family && from.size / to.size > 0
  const value = converts ? (source.value * from.size) / to.size : source.value
  const gap = value - said.value
  if (Math.abs(gap) <= Math.max(Math.min(rounding(said), said.value / 20), converts ? value / 50 : 0)) return true
  if (source.spelled && source.type === 'percent' && Math.abs(gap) < 1) return true
  // A bound that the source has too is a copy of its wording, so the figure has to be the same.
  if (!said.bound || source.bound?.side === said.bound.side) return false
  const share = gap / said.value
  return said.bound.side === 'about'
    ? Math.abs(share) <= 0.1
    : said.bound.side === 'over'
      ? share > 0 && share < 0.25
      : share < 0 && share > -0.15
}

/** The same number that means something else: miles for kilometres, a month for a year, "over" for "under". */
export function clashOf(source: Amount, said: Amount): 'unit' | 'bound' | null {
  if (source.value !== said.value || said.readings) return null
  if (source.per && said.per && source.per !== said.per) return 'unit'
  if (source.measure && said.measure && source.measure.name !== said.measure.name) return 'unit'
  const sides = [source.bound?.side, said.bound?.side]
  return sides.includes('over') && sides.includes('under') ? 'bound' : null
}
