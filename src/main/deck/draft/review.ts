import { BODY_WORDS } from '../../../shared/deck-types'
import { counted, listed } from '../../../shared/wording'
import { quantitiesOf } from '../../corpus/survey/evidence'
import { quoted } from '../../text/frames'
import { clipped } from '../../text/sentences'
import { wordCount } from '../check/words'
import { OPENING_NAMES } from './audience'
import { merit } from './compose/points'
import { standsAlone } from './compose/shorten'
import { statementsOf } from './evidence'
import type { Material } from './material/model'
import { playsRole } from './material/roles'
import { type Brief, claimsOf, type DraftSlide, type Plan } from './slide'

/** The parts of a narrative that are about the deck, not on it. */
export type Review = {
  situation: string
  complication: string
  resolution: string
  decisions: string[]
  premortem: string[]
  blindSpots: string[]
  smells: { mismatch: string; activity: string; buried: string }
}

const NOT_GIVEN = 'Gap: the material does not say.'
const HEDGE = /\b(?:estimat\w+|forecast\w*|project(?:ed|ions?)|assum\w+|survey(?:ed)?|preliminary|might|may)\b/i
const ACTIVITY =
  /\b(?:(?:we|team|staff) (?:have |has )?(?:held|met|ran|attended|worked on|discussed|reviewed|explored|continued|started|kicked off|conducted)|^(?:held|met with|worked on|kicked off|conducted|attended)|work (?:is )?(?:continues|ongoing|under ?way))\b/i
const OUTCOME = /\b(?:rose|fell|grew|cut|saved|reduced|raised|increased|found|showed|so that|resulting|led to)\b/i
const CONCERNS: [question: string, answered: RegExp][] = [
  ['What will it cost?', /[$€£¥]|\b(?:costs?|budget|price)\b/i],
  [
    'When will it happen?',
    /\b(?:19|20)\d\d\b|\b(?:Q[1-4]|weeks?|months?|January|February|March|April|June|July|August|September|October|November|December)\b/,
  ],
  ['Who is responsible?', /\b(?:owners?|owns|responsible|led by|accountable)\b|\b[A-Z][a-z]+ (?:will|to) [a-z]+/],
  ['What could go wrong?', /\b(?:risks?|fail\w*|threat\w*|downside)\b/i],
  ['What else was considered?', /\b(?:options?|alternatives?|instead|minority)\b/i],
]

const textOf = (slide: DraftSlide): string =>
  [
    ...claimsOf(slide).map(({ text }) => text),
    ...(slide.figures ?? []).map(({ value }) => value),
    slide.topic ?? '',
    ...(slide.exhibit?.kind === 'table' ? slide.exhibit.rows.flat() : []),
  ].join(' ')
const ended = (text: string): string => text.replace(/(?<![.?!。])$/, '.')
const slidesNamed = (numbers: number[]): string =>
  `${numbers.length === 1 ? 'slide' : 'slides'} ${listed(numbers.map(String))}`

function premortem({ takeaway, gaps }: Plan, main: DraftSlide[], material: Material): string[] {
  const numbers = (test: (slide: DraftSlide) => boolean): number[] =>
    main.flatMap((slide, at) => (test(slide) ? [at + 1] : []))
  const hedged = numbers((slide) =>
    claimsOf(slide).some(({ text }) => HEDGE.test(text) && quantitiesOf(text).length > 0),
  )
  const reported = numbers(
    ({ topic, kind }) => kind !== 'gap' && material.topics.some(({ name, reported }) => reported && name === topic),
  )
  const files = new Set(main.flatMap(claimsOf).flatMap(({ spans }) => spans.map(({ file }) => file)))
  return [
    takeaway &&
      takeaway.spans.length === 0 &&
      'No passage of the material states the takeaway. Be ready to say what it rests on.',
    ...material.caveats,
    hedged.length > 0 && `Figures on ${slidesNamed(hedged)} are estimates or survey answers, and may be challenged.`,
    reported.length > 0 &&
      `Claims on ${slidesNamed(reported)} are other people’s. They were checked against what was written, not against the world.`,
    files.size === 1 && 'Everything rests on one document. An error in it is an error in the deck.',
    ...gaps.map((gap) => `${gap}: not in the material, and likely to be asked for.`),
  ].filter((line) => typeof line === 'string')
}

function smells(main: DraftSlide[], material: Material, brief: Brief): Review['smells'] {
  const first = main.find(({ kind }) => kind !== 'title')
  const opensAsItShould = {
    recommendation: first?.kind === 'summary',
    question: first?.headline.text.endsWith('?'),
    context: true,
    impact: first?.kind !== 'summary',
  }[brief.opening]
  const words = (slide: DraftSlide): number =>
    wordCount(
      claimsOf(slide)
        .slice(1)
        .map(({ text }) => text)
        .join(' '),
    )
  const dense = main.flatMap((slide, at) => (words(slide) > BODY_WORDS[brief.delivery] ? [at + 1] : []))
  const busy = main.flatMap((slide, at) =>
    claimsOf(slide).some(({ text }) => ACTIVITY.test(text) && !OUTCOME.test(text)) ? [at + 1] : [],
  )
  const risks = material.topics
    .filter(({ reported }) => !reported)
    .flatMap((topic) =>
      topic.points.filter(
        (point) =>
          (topic.role === 'risk' || playsRole(point.text, 'risk')) &&
          (point.listed || standsAlone(point.text)) &&
          merit(point, topic) > 0,
      ),
    )
  const raisedAt = main.findIndex(
    (slide) =>
      material.topics.some(({ name, role }) => role === 'risk' && name === slide.topic) ||
      claimsOf(slide).some(({ spans }) => risks.some((risk) => risk.spans === spans)),
  )
  const [risk] = risks
  const mismatch = [
    !opensAsItShould &&
      `This audience expects ${OPENING_NAMES[brief.opening]} first, and the deck does not open with it.`,
    dense.length > 0 && `There is too much text for ${brief.delivery} delivery on ${slidesNamed(dense)}.`,
  ].filter(Boolean)
  return {
    mismatch: mismatch.join(' ') || 'Clear.',
    activity: busy.length > 0 ? `Work is reported without its outcome on ${slidesNamed(busy)}.` : 'Clear.',
    buried: !risk
      ? 'Clear: the material names no risk.'
      : raisedAt < 0
        ? `The material names ${counted(risks.length, 'risk')} that no main slide shows, such as ${quoted(clipped(risk.text, 160))}`
        : raisedAt >= 0.75 * main.length && main.length > 4
          ? `Risk first comes up on slide ${raisedAt + 1} of ${main.length}. Consider moving it forward.`
          : 'Clear.',
  }
}

/** The arc, the stress test and the smell test, as far as they can be read off the slides and the material. */
export function reviewDeck(plan: Plan, material: Material, brief: Brief): Review {
  const main = plan.slides.filter(({ appendix }) => !appendix)
  const roleOf = ({ topic }: DraftSlide): string | null | undefined =>
    material.topics.find(({ name }) => name === topic)?.role
  const findings = main.filter(
    ({ kind, headline }) => !['title', 'summary', 'gap'].includes(kind) && !headline.text.endsWith('?'),
  )
  const opening = material.topics
    .find(({ reported, role }) => !reported && (role === 'context' || role === null))
    ?.points.find(({ text }) => standsAlone(text) && text !== plan.takeaway?.text)
  const situation =
    material.situation?.text ?? findings.find(({ phase }) => phase === 'situation')?.headline.text ?? opening?.text
  const trouble = material.topics
    .filter(({ reported, role }) => !reported && (role === null || role === 'problem' || role === 'risk'))
    .flatMap(({ points }) => points)
    .find(({ text }) => standsAlone(text) && text !== situation)
  const complication =
    (
      findings.find((slide) => roleOf(slide) === 'problem') ??
      findings.find(({ phase }) => phase === 'complication') ??
      findings.find(({ phase }) => phase === undefined)
    )?.headline.text ?? trouble?.text
  const own = material.topics.filter(({ reported }) => !reported)
  const asks = own.flatMap(({ role, points }) =>
    points.filter(({ text, listed }) => (role === 'ask' && listed) || playsRole(text, 'ask')),
  )
  const advice = own.flatMap(({ role, points }) =>
    points.filter(({ text }, at) => playsRole(text, 'recommendation') || (role === 'ask' && at === 0)),
  )
  const [shown, known] = [
    main.map(textOf).join(' '),
    statementsOf(material)
      .map(({ text }) => text)
      .join(' '),
  ]
  return {
    situation: situation ? ended(situation) : NOT_GIVEN,
    complication: complication ? ended(complication) : NOT_GIVEN,
    resolution: plan.takeaway ? ended(plan.takeaway.text) : NOT_GIVEN,
    decisions: (asks.length > 0 ? asks : advice).slice(0, 4).map(({ text }) => text),
    premortem: premortem(plan, main, material),
    blindSpots: CONCERNS.filter(([, answered]) => !answered.test(shown)).map(
      ([question, answered]) =>
        `${question} ${answered.test(known) ? 'The material touches on this, but no main slide does.' : 'Neither the slides nor the material say.'}`,
    ),
    smells: smells(main, material, brief),
  }
}
