import { capitalised } from '../../../../shared/wording'
import { quantitiesOf } from '../../../corpus/survey/evidence'
import { figuresOf } from '../../../text/numbers'
import { wordCount } from '../../check/words'
import { isTimeLabel, WHEN } from '../../narrative/table-chart'
import type { KeyFigure, Point, Topic } from '../material/model'
import { shortened, tidied } from './shorten'

const BOUND =
  /\b(?:about|around|roughly|nearly|almost|over|under|more than|less than|fewer than|up to|at least|at most)\s$/i
const MEASURE =
  /^ (?:percentage points|points|times|seconds|minutes|hours|days|weeks|months|years|miles|km|tonnes|tons)\b/
const LABELLED = /^([^:]{2,45}):\s+(.{1,60})$/

/** The figure that a sentence turns on, with the words that bound it, and the sentence as its label. */
export function keyFigure(point: Point, text: string): KeyFigure | null {
  const [, label, rest] = LABELLED.exec(text) ?? []
  const [given] = rest && !isTimeLabel(rest) ? figuresOf(rest) : []
  if (label && rest && given && given.start < 2 && given.unit !== 'year' && !isTimeLabel(label)) {
    const [value = '', ...remark] = rest.split(/,\s|\s(?=\(|up\b|down\b|against\b|vs\b)/)
    if (value.length <= 16)
      return { value, text: [label, remark.join(' ')].filter(Boolean).join(', '), spans: point.spans }
  }
  const quantities = quantitiesOf(text).filter(({ end }) => !/^ ?[ap]\.?m\b|^-/.test(text.slice(end)))
  const figure = quantities.find(({ unit }) => unit !== 'plain') ?? quantities.find(({ value }) => value >= 10)
  if (!figure || quantities.length > 2) return null
  const [before, after] = [text.slice(0, figure.start), text.slice(figure.end)]
  // One end of a range, or of a change, is not the figure.
  if (/(?:\bfrom|\bbetween|\d%? to|\d%? and|\bof|[-–−])\s?$/i.test(before) || /^\s?(?:to|[-–])\s?[$€£]?\d/.test(after))
    return null
  const bound = BOUND.exec(before)?.[0] ?? ''
  const measure = MEASURE.exec(after)?.[0] ?? ''
  const value = capitalised(`${bound}${figure.text.replace(/\s?per\s?cent$/i, '%')}${measure}`)
  const [lead, follows] = [before.slice(0, before.length - bound.length), after.slice(measure.length).trim()]
  const setting = /^(In|Over|Since|Among) ([^,]+), $/.exec(lead)
  return {
    value,
    text: lead === '' ? follows : setting ? `${follows}, ${setting[1]?.toLowerCase()} ${setting[2]}` : text,
    spans: point.spans,
  }
}

const LEADING = new RegExp(`^(?:(?:In|On|At|By|From) )?(${WHEN})(?:\\s*[:,–—-]\\s+|\\s+)(.+)$`)
const WITHIN = new RegExp(`\\b(?:in|on|at|by|from|due|before|until)(?: the end of)? (${WHEN})(?![\\p{L}\\p{N}])`, 'u')

function eventOf(point: Point, words: number, anywhere: boolean): KeyFigure | null {
  const [, when, what] = LEADING.exec(point.text) ?? []
  if (when && what)
    return {
      value: point.text.startsWith('By ') ? `By ${when}` : when,
      text: shortened(what, words),
      spans: point.spans,
    }
  const within = anywhere ? WITHIN.exec(tidied(point.text))?.[1] : undefined
  return within ? { value: within, text: shortened(point.text, words), spans: point.spans } : null
}

/** A topic's dated points, where they are most of what it says. */
export function eventsOf(topic: Topic, words: number): KeyFigure[] {
  const items = topic.points.filter(({ listed }) => listed)
  const pool = items.length >= 3 ? items : topic.points
  const events = pool.flatMap((point) => eventOf(point, words, topic.role === 'timeline') ?? [])
  const enough =
    items.length >= 3
      ? events.length === items.length
      : events.length >= (topic.role === 'timeline' ? 3 : pool.length / 2)
  return events.length >= 3 && enough && events.every(({ text }) => wordCount(text) <= 30) ? events : []
}
