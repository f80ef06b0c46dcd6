import { DECK_TYPES } from '../../../shared/deck-types'
import type { Claim } from '../../../shared/span'
import { wordCount } from '../check/words'
import { ARCS, type Arc, type Beat, type Phase, PLAIN_ARC } from './arcs'
import { gapSlide, summarySlide, takeawayOf, titleSlide, withTrueOpening } from './compose/frame-slides'
import { merit } from './compose/points'
import { standsAlone, tidied } from './compose/shorten'
import { Composer } from './compose/topic-slides'
import { closestSpans } from './evidence'
import { type Material, newTopic, type Topic } from './material/model'
import { playsRole, type Role } from './material/roles'
import { type Brief, claimsOf, type DraftSlide, type Plan } from './slide'

type Step = Beat & { phase: Phase; topics: Topic[] }
type Candidate = { slide: DraftSlide; worth: number; isDetail: boolean }

const WORTH: Partial<Record<Role, number>> = {
  ask: 3,
  recommendation: 2.5,
  next: 2,
  risk: 2,
  question: 2,
  problem: 1.5,
  metric: 1,
  option: 0.8,
  objection: 0.5,
  method: -3,
}
const MOST_APPENDIX = 4

/** The sentences that play a role which no heading announces. They move out of their topics, into one of their own. */
export function gatherRole(topics: Topic[], roles: (Role | null)[], name: string, borrow = false): Topic | null {
  const own = topics.filter((topic) => !topic.reported && topic.role !== 'method')
  for (const role of roles) {
    const plays = own.flatMap((topic) =>
      topic.points.filter(
        ({ text, listed }) =>
          role && playsRole(text, role) && (listed ? topic.role === null : standsAlone(text)) && wordCount(text) <= 40,
      ),
    )
    if (!role || plays.length === 0) continue
    const points = plays.slice(0, 6)
    if (!borrow) for (const topic of own) topic.points = topic.points.filter((point) => !points.includes(point))
    return newTopic(name, own[0]?.origin ?? '', role, { points })
  }
  return null
}

function stepsOf(arc: Arc, topics: Topic[]): Step[] {
  const steps = (Object.entries(arc) as [Phase, Beat[]][]).flatMap(([phase, beats]) =>
    beats.map((beat): Step => ({ ...beat, phase, topics: [] })),
  )
  const stepFor = (role: Role | null): Step | undefined =>
    steps.find(({ roles }) => roles[0] === role) ?? steps.find(({ roles }) => roles.includes(role))
  topics.forEach((topic, at) => {
    // A memo's first words set the scene, and a summary is drawn on for the takeaway.
    const role =
      at === 0 && topic.role === null && topic.name === 'Opening' && topics.length > 1 ? 'context' : topic.role
    if (role !== 'summary' || topic.exhibits.length > 0 || topics.every((each) => each.role === 'summary'))
      (stepFor(role) ?? stepFor(null))?.topics.push(topic)
  })
  return steps
}

function covers(step: Step, steps: Step[], all: Topic[]): boolean {
  if (
    step.topics.length > 0 ||
    steps.some((other) => other.topics.some(({ role }) => role !== null && step.roles.includes(role)))
  )
    return true
  return (
    step.roles.includes('metric') &&
    all.some(
      ({ exhibits, points, figures }) =>
        exhibits.length > 0 || figures?.length || points.filter(({ text }) => /\d/.test(text)).length >= 2,
    )
  )
}

function questionSlide(material: Material, composer: Composer, steps: Step[]): DraftSlide | null {
  const asked = material.topics
    .filter(({ reported, role }) => !reported && role !== 'objection' && role !== 'question')
    .flatMap((topic) => [...(topic.headline ? [topic.headline] : []), ...topic.points])
  const question = [material.subtitle, material.title]
    .map((text = '') => ({ text, spans: [] }))
    .concat(asked as never[])
    .find(
      ({ text }) =>
        /\?$/.test(text) && /\b(?:should|shall|do we|can we|whether|worth)\b/i.test(text) && wordCount(text) <= 22,
    )
  if (!question) return null
  // The question takes the scene-setting for its body, which then needs no slide of its own.
  const step = steps.find(({ roles }) => roles.includes('context'))
  const context = step?.topics[0]?.exhibits.length === 0 ? step.topics.shift() : undefined
  const withContext = context && composer.textSlide(context, { headline: question, kind: 'findings' })
  if (withContext) return { ...withContext, phase: 'situation' }
  const { situation } = material
  return {
    kind: 'findings',
    topic: 'The strategic question',
    phase: 'situation',
    headline: question,
    bullets: situation ? [{ ...situation, text: tidied(situation.text) }] : [],
    notes: `This is the question for today. ${question.text}`,
  }
}

/** The best that fit, in their order; then an appendix, in whatever room is left. Nothing is added to fill the budget. */
function withinBudget(candidates: Candidate[], room: number, brief: Brief): DraftSlide[] {
  const best = candidates.toSorted((a, b) => b.worth - a.worth)
  const range = brief.type && DECK_TYPES[brief.type]
  // Within a type's range, those who want less detail get the shorter deck.
  const spare =
    range && brief.budget === range.most && !brief.audience.detail ? Math.floor((range.most - range.least) / 4) : 0
  const main = new Set(best.filter(({ isDetail }) => brief.audience.detail || !isDetail).slice(0, room - spare))
  const appendix = new Set(best.filter((each) => !main.has(each)).slice(0, Math.min(MOST_APPENDIX, room - main.size)))
  return [
    ...candidates.filter((each) => main.has(each)).map(({ slide }) => slide),
    ...candidates.filter((each) => appendix.has(each)).map(({ slide }) => ({ ...slide, appendix: true })),
  ]
}

function worthOf(slide: DraftSlide, topic: Topic, step: Step, place: number): number {
  const points = topic.points
    .map((point) => merit(point, topic))
    .sort((a, b) => b - a)
    .slice(0, 3)
  const isFirstOfNeed = step.need !== undefined && topic === step.topics[0] && place === 0
  const substance = topic.reported
    ? 1.2 - 0.05 * step.topics.indexOf(topic)
    : 0.1 * points.reduce((sum, value) => sum + value, 0) + 0.15 * Math.min(4, claimsOf(slide).length)
  return (
    (isFirstOfNeed ? 3 : 0) +
    (topic.role && topic === step.topics.find(({ role }) => role === topic.role)
      ? (WORTH[topic.role] ?? 0) - (topic.reported ? 0.2 : 0)
      : 0) +
    (slide.exhibit ? 1.5 : 0) +
    substance -
    1.5 * place
  )
}

/** `background` is what the company's own files say. It is drawn on only where the material has a gap. */
export function planDeck(given: Material, brief: Brief, background: Topic[] = []): Plan {
  const material = { ...given, topics: given.topics.map((topic) => ({ ...topic })) }
  const takeaway = brief.takeaway
    ? { text: brief.takeaway, spans: closestSpans(brief.takeaway, material) }
    : takeawayOf(material)
  const steps = stepsOf(brief.type ? ARCS[brief.type] : PLAIN_ARC, material.topics)
  const gaps: string[] = []
  const isTakeaway = ({ spans }: Claim): boolean => spans.length > 0 && spans[0] === takeaway?.spans[0]
  const home = material.topics.find(({ points }) => points.some(isTakeaway))
  const impact: Step = {
    roles: ['impact'],
    need: 'What this means for the audience',
    phase: 'situation',
    topics: material.topics.filter(({ role }) => role === 'impact'),
  }
  if (brief.opening === 'impact') {
    for (const step of steps) step.topics = step.topics.filter((topic) => !impact.topics.includes(topic))
    steps.unshift(impact)
  }
  for (const step of steps) {
    if (!step.need || covers(step, steps, material.topics)) continue
    // A takeaway that tells the audience what to do is the ask already.
    const isAnswered =
      step.roles[0] === 'ask' && (brief.takeaway !== undefined || playsRole(takeaway?.text ?? '', 'recommendation'))
    const found =
      gatherRole(material.topics, isAnswered ? ['ask'] : step.roles, step.need) ??
      background.find(({ role }) => role && step.roles.includes(role))
    if (found) step.topics.push(found)
    else if (!isAnswered) gaps.push(step.need)
  }

  const composer = new Composer(brief.delivery)
  // A section that explains the takeaway still needs it, as a bullet; one that only states it does not.
  if (takeaway && home?.role === 'cause') composer.said.heading = takeaway
  else if (takeaway && home) composer.said.add(takeaway)
  const question = brief.opening === 'question' && brief.budget > 3 ? questionSlide(material, composer, steps) : null
  if (brief.type === 'Board Update' && brief.opening === 'question' && !question && brief.budget > 3)
    gaps.unshift('The strategic question')
  const candidates = steps.flatMap((step) =>
    step.topics.flatMap((topic) =>
      composer.slidesOf(topic).map(
        (slide, place): Candidate => ({
          slide: { ...slide, phase: step.phase },
          worth: worthOf(slide, topic, step, place),
          isDetail:
            (topic.role === 'method' && topic !== material.topics[0]) ||
            (slide.kind === 'table' && slide.exhibit?.kind === 'table' && slide.exhibit.rows.length > 9 && !step.need),
        }),
      ),
    ),
  )
  if (!takeaway) gaps.unshift('A conclusion')
  const hasCover = brief.budget > 1 || !takeaway
  const showsGaps = gaps.length > 0 && brief.budget > (question ? 5 : 4)
  const fixed = [hasCover, takeaway, question, showsGaps].filter(Boolean).length
  const body = withinBudget(candidates, Math.max(0, brief.budget - fixed), brief)

  const main = body.filter(({ appendix }) => !appendix)
  const before = (at: number): number => (at < 0 ? main.length : at)
  if (showsGaps)
    main.splice(main.at(-1)?.kind === 'next' ? -1 : main.length, 0, { ...gapSlide(gaps), phase: 'resolution' })
  if (takeaway) {
    const at =
      brief.opening === 'context'
        ? before(main.findIndex(({ phase }) => phase === 'resolution'))
        : brief.opening === 'impact' && main[0]?.topic === impact.topics[0]?.name
          ? 1
          : 0
    main.splice(at, 0, summarySlide(material, brief, takeaway, main))
  }
  const slides = [
    ...(hasCover ? [titleSlide(material, brief)] : []),
    ...(question ? [question] : []),
    ...main,
    ...body.filter(({ appendix }) => appendix),
  ]
  const shown = new Set(slides.map(({ topic }) => topic))
  return {
    takeaway,
    slides: withTrueOpening(slides, material, brief),
    gaps,
    leftOut: [
      ...new Set(candidates.flatMap(({ slide }) => (slide.topic && !shown.has(slide.topic) ? slide.topic : []))),
    ],
  }
}
