import type { Claim } from '../../../../shared/span'
import { dangles } from '../../../agents/local/quotable'
import { quantitiesOf } from '../../../corpus/survey/evidence'
import { contentStems, coverage } from '../../../text/words'
import { statesFinding } from '../../check/headlines'
import { wordCount } from '../../check/words'
import type { Point, Topic } from '../material/model'
import { playsRole } from '../material/roles'
import { shortened, standsAlone } from './shorten'

export const CONCLUDES =
  /^(?:in short|in sum|overall|ultimately|in conclusion|the (?:result|upshot|point) is|so,? |therefore|as a result)|\b(?:we (?:found|find|conclude)|shows? that)\b/i
const ONLY_A_SIDE = /^(?:I|We) (?:\w+ly )?(?:oppose|support|object|am (?:against|opposed))\b/
const FIRST_PERSON = /\b(?:I|[Mm]y|me|[Ww]e|[Oo]urs?|us)\b/
const NOISE =
  /^\(|^Because [^,]+(?:, (?:that|which|and)\b.*)?$|https?:|www\.|@\w+\.|\b(?:supra|ibid|et al)\b|[{}=]|\w\(\)|\.{3}|…/i

/** What has been put on a slide already, so that nothing is said twice. */
export class Said {
  private readonly stems: Set<string>[] = []
  private readonly places = new Set<string>()
  /** May still be shown as a bullet, but heads another slide already. */
  heading: Claim | null = null

  add({ text, spans }: Claim): void {
    this.stems.push(new Set(contentStems(text)))
    for (const { file, start, end } of spans) if (end > start) this.places.add(`${file}:${start}`)
  }

  has({ text, spans, listed }: Point): boolean {
    if (spans.some(({ file, start }) => this.places.has(`${file}:${start}`))) return true
    const stems = new Set(contentStems(text))
    // The items of a list are often alike but for a word.
    return !listed && stems.size > 2 && this.stems.some((other) => coverage(stems, other) > 0.75)
  }
}

export const isPersonal = (text: string): boolean => FIRST_PERSON.test(text)

const merits = new WeakMap<Point, number>()

/** How well a point would serve on a slide about its topic, its length aside. */
export function merit(point: Point, topic: Topic): number {
  const known = merits.get(point)
  if (known !== undefined) return known
  const { text } = point
  const stems = new Set(contentStems(text))
  const others = topic.points.filter((other) => other !== point).slice(0, 60)
  const central = coverage(stems, new Set(others.flatMap((other) => contentStems(other.text))))
  const value =
    (point.weight ?? 0) +
    (quantitiesOf(text).length > 0 ? 1.5 : 0) +
    1.2 * coverage(new Set(contentStems(topic.name)), stems) +
    central +
    (point === topic.points[0] && !topic.reported ? (wordCount(text) <= 16 ? 2 : 1) : 0) +
    (point.listed ? 0.8 : 0) +
    (CONCLUDES.test(text) ? 1 : 0) +
    (playsRole(text, 'recommendation') || playsRole(text, 'ask')
      ? 1.5
      : topic.role && playsRole(text, topic.role)
        ? 0.8
        : 0) -
    (stems.size < (topic.reported ? 6 : 4) && !point.listed && !/\d/.test(text) ? 1.5 : 0) -
    (NOISE.test(text) ? 3 : 0) -
    (!point.listed && dangles(text) ? (topic.reported ? 6 : 1.5) : 0) -
    (ONLY_A_SIDE.test(text) && topic.role === null ? 2.5 : 0) -
    (/\?["”]?$/.test(text) && topic.role !== 'question' ? 4 : 0) -
    (text.endsWith(':') ? 1.5 : 0) -
    (/\b(?:I|[Mm]y)\b/.test(text) ? 0.7 : 0)
  merits.set(point, value)
  return value
}

export type Choice = { point: Point; text: string; score: number }
export type Length = { ideal: number; most: number }

/** The points that fit a length once shortened, best first. */
export function ranked(topic: Topic, said: Said, { ideal, most }: Length): Choice[] {
  return topic.points
    .filter((point) => !said.has(point) && (point.listed || standsAlone(point.text)))
    .flatMap((point): Choice[] => {
      const [short, long] = [shortened(point.text, ideal), shortened(point.text, most)]
      // A figure is worth a few more words.
      const text = quantitiesOf(short).length === 0 && quantitiesOf(long).length > 0 ? long : short
      const words = wordCount(text)
      const isWhole = point.listed || topic.role === 'question' || !/^[\p{sc=Latin}\P{L}]+$/u.test(text) || words >= 4
      const lost = quantitiesOf(text).length === 0 && quantitiesOf(point.text).length > 0
      return words > most || !isWhole
        ? []
        : [
            {
              point,
              text,
              score:
                merit(point, topic) -
                0.2 * Math.max(0, words - ideal) -
                (lost ? 1.5 : 0) -
                (point.listed || (/\.$/.test(point.text) && !topic.reported) || statesFinding(text) ? 0 : 3),
            },
          ]
    })
    .sort((a, b) => b.score - a.score)
}
