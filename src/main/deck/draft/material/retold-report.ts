import { capitalised } from '../../../../shared/wording'
import { quoted } from '../../../text/frames'
import type { Point, Topic } from './model'

// A memo that began as a report still has the report's forms, whose sentences make no sense away from their heading.

const REACH = /^Raised in (?<count>[\d,]+ (?<genre>\w+?)s?) \((?<share>[^)]*%)\)/
const ATTRIBUTED =
  /^(?<credit>.{3,90}?) (?:also )?(?:argues|says|notes|reports|finds|shows|contends)(?: that,? (?<told>.+)|: “(?<said>.+)”)$/
const BOOKKEEPING =
  /^(?:None\.$|Also raised: |Engine: |[\d,]+ (?:items?: |summarised: |are copies of |ha(?:s|ve) no theme))/

function credited(point: Point): Point {
  const { credit = '', told, said } = ATTRIBUTED.exec(point.text)?.groups ?? {}
  const text = said ?? told
  return text
    ? {
        ...point,
        text: capitalised(text),
        verbatim: said !== undefined,
        credit: credit.replace(/^(?:One of them|Another)$/, 'another writer').replace(/^One /, 'one '),
      }
    : point
}

function asTheme(topic: Topic): Topic {
  const reach = topic.points.find(({ text }) => REACH.test(text))
  const { count, genre, share } = REACH.exec(reach?.text ?? '')?.groups ?? {}
  if (!reach || !share) return topic
  const text = `${quoted(topic.name)} comes up in ${count}`
  return {
    ...topic,
    role: null,
    reported: true,
    points: topic.points.filter((point) => point !== reach).map(credited),
    headline: { text, spans: reach.spans },
    figures: [{ value: share, text: `of ${genre}s raise this`, spans: reach.spans }],
    spoken: `${text}, or ${share} of those we read.`,
  }
}

export function withReportForms(topics: Topic[]): Topic[] {
  if (!topics.some(({ points }) => points.some(({ text }) => REACH.test(text)))) return topics
  return topics.map((topic) =>
    asTheme({ ...topic, points: topic.points.filter(({ text }) => !BOOKKEEPING.test(text)) }),
  )
}
