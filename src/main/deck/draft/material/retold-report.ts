import type { Claim } from '../../../../shared/span'
import { capitalised } from '../../../../shared/wording'
import { itemNameOf } from '../../../corpus/files/items'
import { quoted } from '../../../text/frames'
import { oneLine } from '../../../text/sentences'
import { type Material, newTopic, type Point, type Topic } from './model'

// A memo that began as a report still has the report's forms, whose sentences make no sense away from their heading.

const REACH = /^Raised in (?<count>[\d,]+ (?<genre>\w+?)s?) \((?<share>[^)]*%)\)/
const FRAMING =
  /^This report covers (?<covered>[^;]+?)(?:\.|; (?<sides>(?:of the|all) [\d,]+ that state a position.*)\.)$/
const ATTRIBUTED =
  /^(?<credit>.{2,120}?) (?:also )?(?:argues|says|notes|reports|finds|shows|contends)(?: that,? (?<told>.+)|: “(?<said>.+)”)$/
const UNNAMED = /^(?:It|Another|One (?:of them|\w+))$/
const BOOKKEEPING =
  /^(?:None\.$|Also raised: |Engine: |Winnow found no |[\d,]+ (?:items?: |summarised: |are copies of |ha(?:s|ve) no theme))|” comes? up most\b/

export function isVerbatim(words: string, spans: Claim['spans']): boolean {
  return spans.some(({ quote }) => oneLine(quote).toLowerCase().includes(words.toLowerCase()))
}

function credited(point: Point): Point {
  const { credit = '', told, said } = ATTRIBUTED.exec(point.text)?.groups ?? {}
  const text = said ?? told
  if (!text) return point
  const inItems = point.spans.filter(({ file }) => itemNameOf(file))
  const name = UNNAMED.test(credit)
    ? (itemNameOf(inItems[0]?.file ?? '')?.replace(/\.\w+$/, '') ?? 'one writer')
    : credit
  return {
    ...point,
    text: capitalised(text),
    verbatim: isVerbatim(text, inItems) || said !== undefined,
    credit: name,
    weight: 3,
    listed: false,
  }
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
    reach: { text, spans: reach.spans },
    figures: [{ value: share, text: `of ${genre}s raise this`, spans: reach.spans }],
    spoken: `${text}, or ${share} of those we read.`,
  }
}

function asMinority(topic: Topic): Topic {
  const [lead, ...rest] = topic.points
  if (topic.name !== 'Minority view' || !lead || rest.length === 0 || !/^(?:Only )?\d/.test(lead.text)) return topic
  return {
    ...topic,
    role: 'objection',
    reported: true,
    points: rest.map(credited),
    headline: minorityHeadline(lead),
    spoken: `There is another side to this. ${lead.text}`,
  }
}

function chartOf(topics: Topic[]): Topic[] {
  const counted = topics
    .flatMap(({ name, points }) =>
      points.flatMap(({ text, spans }) => {
        const { count = '', genre } = REACH.exec(text)?.groups ?? {}
        return genre ? [{ name, spans, genre, count, size: Number(count.replace(/\D/g, '')) }] : []
      }),
    )
    .sort((a, b) => b.size - a.size)
  const [first] = counted
  if (!first || counted.length < 3) return []
  const rows = [['Theme', capitalised(`${first.genre}s`)], ...counted.map(({ name, size }) => [name, String(size)])]
  const lead = first.size === counted[1]?.size ? 'is among the most raised' : 'is raised most'
  return [
    newTopic('Themes', '', null, {
      headline: { text: `${quoted(first.name)} ${lead}, in ${first.count}`, spans: first.spans },
      exhibits: [
        {
          kind: 'table',
          rows,
          spans: counted.flatMap(({ spans }) => spans),
          caption: `Every copy is counted, and one ${first.genre} may raise several themes.`,
        },
      ],
      spoken: `The chart counts the ${first.genre}s that raise each theme. ${quoted(first.name)} has ${first.count}.`,
    }),
  ]
}

export function minorityHeadline({ text, spans }: Claim): Claim {
  const size = text.replace(/\.$/, '').replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase())
  return { text: `A minority differs: ${size}`, spans }
}

export function withReportForms(material: Material): Material {
  const points = material.topics.flatMap((topic) => topic.points)
  if (!points.some(({ text }) => REACH.test(text))) return material
  const framing = points.find(({ text }) => FRAMING.test(text))
  const { covered, sides } = FRAMING.exec(framing?.text ?? '')?.groups ?? {}
  const question = material.topics[0]?.points.find(({ text }) => text.endsWith('?'))
  const isKept = (point: Point): boolean => point !== framing && point !== question && !BOOKKEEPING.test(point.text)
  const topics = material.topics.map((topic) => asMinority(asTheme({ ...topic, points: topic.points.filter(isKept) })))
  topics.splice(
    topics.findIndex(({ reach }) => reach),
    0,
    ...chartOf(material.topics),
  )
  const spans = framing?.spans ?? []
  return {
    ...material,
    topics,
    subtitle: question?.text,
    situation: covered ? { text: `We looked at ${covered}.`, spans } : undefined,
    takeaway: sides ? { text: capitalised(sides), spans } : topics.find(({ reach }) => reach)?.reach,
  }
}
