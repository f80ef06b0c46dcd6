import { capitalised, listed } from '../../../../shared/wording'
import { withoutConnective } from '../../../agents/local/retell'
import { quoted } from '../../../text/frames'
import { splitSentences } from '../../../text/sentences'
import { statesFinding } from '../../check/headlines'
import { wordCount } from '../../check/words'
import { isNamed } from '../material/memo'
import type { Point, Topic } from '../material/model'
import { claimsOf, type DraftSlide } from '../slide'
import { merit, type Said } from './points'
import { standsAlone, tidied } from './shorten'

const BREATH = 32
const UNSPOKEN: [RegExp, string][] = [
  [/\be\.g\.,?/g, 'for example'],
  [/\bi\.e\.,?/g, 'that is,'],
  [/\bvs\.?(?= )/g, 'against'],
  [/ & /g, ' and '],
  [/~(?=[$€£\d])/g, 'about '],
]

export function spoken(sentence: string): string {
  const text = UNSPOKEN.reduce((said, [written, aloud]) => said.replace(written, aloud), tidied(sentence))
  return /[.?!。]["”’]?$/.test(text) ? text : `${text}.`
}

function attributed(point: Point, topic: Topic): string {
  if (!topic.reported && !point.credit) return spoken(point.text)
  const name = point.credit?.replace(/, citing .*/, '') ?? ''
  const who = /^[^\d“]+$/.test(name) && !/^\S+[-_.]\S+$/.test(name) ? name : `one ${topic.origin.replace(/s$/, '')}`
  return point.verbatim
    ? `In the words of ${who}: ${quoted(capitalised(withoutConnective(point.text)))}`
    : `${spoken(point.text).replace(/\.$/, '')}, says ${who}.`
}

/** A way into a list, a timeline or a comparison, whose items are not sentences. */
function walkThrough({ kind, bullets, figures = [] }: DraftSlide): string | null {
  const [first] = bullets
  const [start, end] = [figures[0], figures.at(-1)]
  if (kind === 'comparison')
    return `I will take each in turn: ${listed([...new Set(bullets.map(({ group = '' }) => quoted(group)))])}.`
  if (kind === 'timeline' && start && end)
    return `It runs from ${start.value} to ${end.value}, and begins with this: ${spoken(start.text)}`.replaceAll(
      ' By ',
      ' ',
    )
  return first?.listed && bullets.length > 1
    ? `I will take them in order, starting with this: ${spoken(first.text)}`
    : null
}

/** Two or three sentences in the author's own words: what the slide had no room for comes before what it shows. */
export function notesFor(slide: DraftSlide, topic: Topic, said: Said): string {
  const shown = claimsOf(slide)
  const isShown = (point: Point): boolean => shown.some(({ spans }) => spans === point.spans)
  const wasCut = (point: Point): boolean =>
    shown.some(({ spans, text }) => spans === point.spans && wordCount(tidied(point.text)) > wordCount(text) + 2)
  const follows = (point: Point): boolean => standsAlone(point.text)
  const sayable = topic.points.filter(
    (point) =>
      wordCount(point.text) <= BREATH &&
      wordCount(point.text) >= 4 &&
      merit(point, topic) > -1 &&
      follows(point) &&
      !point.text.endsWith('?') &&
      (!point.listed || (/\.$/.test(point.text) && statesFinding(point.text))),
  )
  const lead = topic.spoken ? splitSentences(topic.spoken).map(({ text }) => text) : []
  const fresh = sayable
    .filter((point) => (wasCut(point) && !topic.reported) || (!isShown(point) && !said.has(point)))
    .sort((a, b) => merit(b, topic) - merit(a, topic))
  const chosen = fresh
    .slice(0, topic.reported ? Math.min(1, 3 - lead.length) : 3 - lead.length)
    .sort((a, b) => topic.points.indexOf(a) - topic.points.indexOf(b))
  const sentences = [...lead, ...chosen.map((point) => attributed(point, topic))]
  if (sentences.length < 2 && lead.length === 0 && !chosen.some(({ spans }) => spans === slide.headline.spans))
    sentences.unshift(topic.frame ? `${topic.frame}: ${spoken(slide.headline.text)}` : spoken(slide.headline.text))
  if (sentences.length < 2) {
    const repeated = sayable.find(
      (point) => isShown(point) && point.spans !== slide.headline.spans && !chosen.includes(point),
    )
    sentences.push(
      walkThrough(slide) ??
        (repeated
          ? attributed(repeated, topic)
          : topic.reported
            ? 'What you see was checked against the original.'
            : `The detail is in ${isNamed(topic) && topic.headline ? `the part headed ${quoted(topic.name)}` : 'the source'}.`),
    )
  }
  return sentences.join(' ')
}
