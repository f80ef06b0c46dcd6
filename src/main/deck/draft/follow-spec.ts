import type { Claim } from '../../../shared/span'
import { capitalised } from '../../../shared/wording'
import { figuresOf } from '../../text/numbers'
import { contentStems, coverage, isContentWord, wordsOf } from '../../text/words'
import { statesFinding } from '../check/headlines'
import { gapSlide, summarySlide, titleSlide, withTrueOpening } from './compose/frame-slides'
import { merit } from './compose/points'
import { Composer } from './compose/topic-slides'
import { closestSpans, wordingKey } from './evidence'
import { type Exhibit, type Material, newTopic, type Topic } from './material/model'
import { type Role, roleOfHeading } from './material/roles'
import { gatherRole } from './plan'
import { type Brief, claimsOf, type DraftSlide, KIND_NAMES, type Kind, type Plan } from './slide'
import type { SpecLine } from './spec'

const COUNT = /\b(?:\w+(?:-|–| to | or ))?(\w+)(?: \w+)? (?:bullets?|points)\b.*$/i
const EXHIBITS: Partial<Record<Kind, Exhibit['kind'][]>> = {
  chart: ['image', 'table'],
  table: ['table'],
  figure: ['image'],
  diagram: ['diagram', 'image'],
}
const NEXT: Role[] = ['next', 'ask', 'question', 'recommendation']

type Request = { subject: string; bullets?: number; headline?: Claim }

/** "Costs fell. 3 bullets, each citing the memo" is a headline and a count; "costs by year" is only a subject. */
function requestOf({ text }: SpecLine, material: Material): Request {
  const count = COUNT.exec(text)
  const bullets = count ? figuresOf(count[1]?.replace(/^one$/i, '1') ?? '')[0]?.value : undefined
  const subject = (bullets ? text.slice(0, count?.index) : text)
    .replace(/^the takeaway\b.*|^of /i, '')
    .replace(/[\s.,;:(]+$/, '')
  const isHeadline =
    statesFinding(subject) && !/^(?:show|list|explain|cover|describe|summari[sz]e|compare|include|put)\b/i.test(subject)
  return {
    subject,
    bullets,
    headline: isHeadline ? { text: capitalised(subject), spans: closestSpans(subject, material) } : undefined,
  }
}

function fit(subject: string, name: string, body: string): number {
  const wanted = new Set(contentStems(subject))
  return 3 * coverage(wanted, new Set(contentStems(name))) + coverage(wanted, new Set(contentStems(body)))
}

function best<T>(items: T[], score: (item: T) => number, least: number): T | undefined {
  return items
    .map((item) => ({ item, score: score(item) }))
    .filter((each) => each.score >= least)
    .sort((a, b) => b.score - a.score)[0]?.item
}

class Follower {
  private readonly composer: Composer
  private readonly placed = new Set<Exhibit | undefined>()

  constructor(
    private readonly material: Material,
    brief: Brief,
    kept: DraftSlide[],
    takeaway: Claim | null,
  ) {
    this.composer = new Composer(brief.delivery)
    for (const claim of [...kept.flatMap(claimsOf), ...(takeaway ? [takeaway] : [])]) this.composer.said.add(claim)
    for (const { exhibit } of kept) this.placed.add(exhibit)
  }

  slideFor(line: SpecLine, later: SpecLine[]): DraftSlide | null {
    const request = requestOf(line, this.material)
    const named = this.material.topics.find(({ name }) => wordingKey(name) === wordingKey(line.topic ?? ''))
    const kinds = line.kind && EXHIBITS[line.kind]
    if (kinds) return this.exhibit(line, request, kinds, named)
    const topic = named ?? this.topicFor(line.kind, request.subject, later)
    const [exhibit] = topic?.exhibits.filter((each) => !this.placed.has(each)) ?? []
    if (topic && exhibit && (!line.kind || topic.points.length === 0 || line.kind === 'timeline'))
      return this.exhibit(line, request, [exhibit.kind], topic)
    return topic ? this.composer.textSlide(topic, { ...request, kind: line.kind ?? undefined }) : null
  }

  private exhibit(
    line: SpecLine,
    request: Request,
    kinds: Exhibit['kind'][],
    named: Topic | undefined,
  ): DraftSlide | null {
    const all = (named ? [named] : this.material.topics).flatMap((topic) =>
      topic.exhibits.filter(({ kind }) => kinds.includes(kind)).map((exhibit) => ({ topic, exhibit })),
    )
    const label = ({ topic, exhibit }: (typeof all)[number]): string =>
      `${topic.name} ${exhibit.caption ?? ''} ${exhibit.kind === 'image' ? `${exhibit.alt} ${exhibit.path.split(/[\\/]/).at(-1)}` : exhibit.kind === 'table' ? exhibit.rows[0]?.join(' ') : ''}`
    const body = ({ points }: Topic): string => points.map(({ text }) => text).join(' ')
    // A figure that came on its own was brought for this deck, so it beats the memo's tables.
    const preference = (each: (typeof all)[number]): number =>
      !each.topic.headline && each.topic.points.length === 0 && fit(request.subject, label(each), '') > 0 ? 1.5 : 0
    const found = best(
      all,
      (each) =>
        fit(request.subject, label(each), body(each.topic)) +
        (this.placed.has(each.exhibit) ? 0 : 0.3) +
        preference(each),
      named || contentStems(request.subject).length === 0 ? 0 : 0.6,
    )
    if (!found) return null
    this.placed.add(found.exhibit)
    // A figure that came alone borrows its finding from the text that is about it.
    const about =
      found.topic.points.length > 0 || found.topic.headline
        ? found.topic
        : { ...found.topic, points: this.pointsAbout(request.subject) }
    const slide = this.composer.exhibitSlide(about, found.exhibit, { ...request, kind: line.kind ?? undefined })
    return statesFinding(slide.headline.text) || !request.subject
      ? slide
      : { ...slide, headline: { text: capitalised(request.subject), spans: [] } }
  }

  /** By whole words, and all of them: nobody has seen the figure, so a near miss would put a wrong claim over it. */
  private pointsAbout(subject: string): Topic['points'] {
    const wanted = new Set(wordsOf(subject).filter(isContentWord))
    return this.material.topics
      .filter(({ reported }) => !reported)
      .flatMap(({ points }) => points)
      .filter(({ text }) => coverage(wanted, new Set(wordsOf(text))) === 1)
  }

  private topicFor(kind: Kind | null, subject: string, later: SpecLine[]): Topic | undefined {
    const { topics } = this.material
    const fresh = (topic: Topic): Topic['points'] => topic.points.filter((point) => !this.composer.said.has(point))
    const role = roleOfHeading(subject)
    const isBare = contentStems(subject).length === 0
    const roles = role
      ? [role]
      : isBare && kind === 'next'
        ? NEXT
        : isBare && kind === 'timeline'
          ? (['timeline'] as Role[])
          : []
    const byRole = roles
      .map((each) => topics.find((topic) => topic.role === each && fresh(topic).length + topic.exhibits.length > 0))
      .find(Boolean)
    const byWords = isBare
      ? undefined
      : best(topics, (topic) => fit(subject, topic.name, topic.points.map(({ text }) => text).join(' ')), 0.6)
    if (byRole || byWords || !isBare || roles.length > 0)
      return (
        (byWords?.role === role ? byWords : undefined) ??
        byRole ??
        byWords ??
        gatherRole(topics, roles, capitalised(subject) || KIND_NAMES[kind ?? 'next'], true) ??
        undefined
      )
    if (kind === 'quote') return topics.find(({ quotes, reported }) => quotes.length > 0 || reported)
    if (kind === 'comparison') return topics.find(({ points }) => points.some(({ group }) => group))
    // "Findings" with no subject: the strongest of what has not been said, from wherever it stands.
    const open = topics.filter(
      (topic) =>
        !NEXT.includes(topic.role ?? 'context') &&
        topic.role !== 'method' &&
        topic.role !== 'summary' &&
        fresh(topic).length > 0 &&
        !later.some((line) => line.topic === topic.name),
    )
    const reported = open.find((topic) => topic.reported)
    if (reported || open.length === 0) return reported
    const points = open.flatMap((topic) =>
      fresh(topic)
        .filter(({ text, group }) => !group && !/\bof (?:them|these)\b/.test(text))
        .map((point) => ({
          ...point,
          listed: false,
          weight: merit(point, topic) / 2 - (topic.role === null ? 0 : 1.5),
        })),
    )
    return newTopic(KIND_NAMES.findings, open[0]?.origin ?? '', null, { points })
  }
}

function coverOf(line: SpecLine, material: Material, brief: Brief, planned: string): DraftSlide {
  const slide = titleSlide(material, brief)
  if (line.text === '' || line.text === planned) return slide
  const [title = '', ...rest] = line.text.replace(/\.$/, '').split(/(?<!\b(?:\p{L}|Dr|Mrs?|Ms|St|vs))\.\s+/u)
  const date = rest.find((part) => /\b(?:19|20)\d\d\b/.test(part) && part.length < 20)
  const [author, subtitle] = rest.filter((part) => part !== date).reverse()
  return { ...slide, headline: { text: title, spans: [] }, subtitle: subtitle ?? slide.subtitle, author, date }
}

/** The spec decides the slides. A line that Winnow planned gets its planned slide; any other is answered from the material, or is a gap. */
export function followSpec(lines: SpecLine[], plan: Plan, material: Material, brief: Brief): Plan {
  const free = new Set(plan.slides.filter(({ kind }) => !['title', 'summary', 'gap'].includes(kind)))
  const take = (matches: (slide: DraftSlide) => boolean): DraftSlide | undefined => {
    const slide = [...free].find(matches)
    if (slide) free.delete(slide)
    return slide
  }
  const same = lines.map((line) =>
    take(({ kind, headline }) => kind === line.kind && wordingKey(headline.text) === wordingKey(line.text)),
  )
  const kept = lines.map((line, at) => {
    const reworded =
      same[at] || COUNT.test(line.text) || !line.topic
        ? undefined
        : take(({ kind, topic }) => kind === line.kind && topic === line.topic)
    return (
      same[at] ??
      (reworded && line.text
        ? { ...reworded, headline: { text: line.text, spans: closestSpans(line.text, material) } }
        : reworded)
    )
  })
  const follower = new Follower(
    material,
    brief,
    kept.filter((slide) => slide !== undefined),
    plan.takeaway,
  )
  const gaps: string[] = []
  const gap = (missing: string[]): DraftSlide => {
    gaps.push(...missing)
    return gapSlide(missing)
  }
  const body = lines.map((line, at): DraftSlide | null => {
    if (line.kind === 'title') return coverOf(line, material, brief, brief.title)
    if (line.kind === 'summary') return plan.takeaway ? null : gap(['A conclusion'])
    if (line.kind === 'gap') return gap(line.text.split(/;\s*/).filter(Boolean))
    const { subject, headline } = requestOf(line, material)
    const slide = kept[at] ?? follower.slideFor(line, lines.slice(at + 1))
    const kind = KIND_NAMES[line.kind ?? 'findings'].toLowerCase()
    const wanted = !subject
      ? `Anything for “${kind}”`
      : line.kind && EXHIBITS[line.kind]
        ? `A ${kind} for “${subject}”`
        : `Anything on “${subject}”`
    return { ...(slide ?? { ...gap([wanted]), ...(headline && { headline }) }), appendix: line.appendix }
  })
  const made = body.filter((slide) => slide !== null)
  const slides = lines.flatMap((line, at) => {
    const { headline, bullets } = requestOf(line, material)
    const takeaway = headline ?? plan.takeaway
    return body[at] ?? (takeaway ? summarySlide(material, brief, takeaway, made, bullets) : [])
  })
  const shown = new Set(slides.map(({ topic }) => topic))
  const planned = plan.slides.flatMap(({ topic }) => topic ?? [])
  return {
    ...plan,
    slides: withTrueOpening(slides, material, brief),
    gaps: [
      ...new Set([
        ...gaps,
        ...(slides.some(({ kind }) => kind === 'gap') || plan.slides.some(({ kind }) => kind === 'gap')
          ? []
          : plan.gaps),
      ]),
    ],
    leftOut: [...new Set([...planned, ...plan.leftOut])].filter(
      (topic) => !shown.has(topic) && !shown.has(KIND_NAMES.findings),
    ),
  }
}
