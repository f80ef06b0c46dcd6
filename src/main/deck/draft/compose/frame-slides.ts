import { BODY_WORDS, MOST_ELEMENTS } from '../../../../shared/deck-types'
import type { Claim } from '../../../../shared/span'
import { listed } from '../../../../shared/wording'
import { quoted } from '../../../text/frames'
import { splitSentences } from '../../../text/sentences'
import { contentStems, coverage } from '../../../text/words'
import { statesFinding } from '../../check/headlines'
import { wordCount } from '../../check/words'
import type { Material, Point } from '../material/model'
import { playsRole } from '../material/roles'
import type { Brief, DraftSlide } from '../slide'
import { inWords } from './headline'
import { spoken } from './notes'
import { CONCLUDES, ranked, Said } from './points'
import { shortened } from './shorten'

const USUAL_BULLETS = 3
const MOST_THEMES = 5

const lowerFirst = (text: string): string => text.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase())

/** The material's own conclusion: what it recommends, else the best of its summary, else the best of all. */
export function takeawayOf(material: Material): Claim | null {
  const own = material.topics.filter((topic) => !topic.reported && topic.role !== 'method')
  const last = own.at(-1)
  const candidates = own.flatMap((topic) =>
    ranked(topic, new Said(), { ideal: 20, most: 28 }).map(({ point, text, score }) => ({
      claim: { text, spans: point.spans },
      advises: playsRole(text, 'recommendation') || playsRole(text, 'ask'),
      score:
        score +
        (playsRole(text, 'recommendation') ? 3 : 0) +
        (topic.role === 'summary'
          ? 4
          : topic.role === 'recommendation'
            ? 3
            : topic === own[0] || topic === last
              ? 1
              : 0) -
        (point.listed ? 1.5 : 0) +
        (point === own[0]?.points[0] && topic.role !== 'context' ? 1 : 0) +
        (CONCLUDES.test(point.text) ? 2 : 0) -
        (topic.frame || ['next', 'question', 'objection', 'timeline'].includes(topic.role ?? '') ? 3 : 0),
    })),
  )
  const best = candidates
    .sort((a, b) => b.score - a.score)
    .find(({ claim }) => statesFinding(claim.text) && !claim.text.endsWith('?'))
  return material.takeaway && !best?.advises ? material.takeaway : (best?.claim ?? null)
}

export function titleSlide(material: Material, brief: Brief): DraftSlide {
  const order = {
    recommendation: 'I will give the main point first, then what it rests on.',
    question: 'I will put the question first, then the answer and what it rests on.',
    context: 'I will set the scene, go through the evidence, and then say where it leads.',
    impact: 'I will start with what this means for you, then say why.',
  }[brief.opening]
  const origins = [...new Set(material.topics.flatMap(({ origin, points }) => (points.length > 0 ? origin : [])))]
  const second =
    material.caveats.flatMap((caveat) => splitSentences(caveat))[0]?.text ??
    material.situation?.text ??
    (origins.length > 1
      ? `It is drawn from ${listed(origins.slice(0, 3).map(quoted))}.`
      : 'The written version has the detail.')
  return {
    kind: 'title',
    headline: { text: brief.title, spans: [] },
    subtitle: material.subtitle ?? brief.type ?? undefined,
    bullets: [],
    notes: `${order} ${second}`,
  }
}

/** The cover's notes announce the order that the deck has, which a spec or a gap may have made another than the audience's. */
export function withTrueOpening(slides: DraftSlide[], material: Material, brief: Brief): DraftSlide[] {
  const first = slides.find(({ kind }) => kind !== 'title')
  const opening =
    first?.kind === 'summary'
      ? 'recommendation'
      : first?.headline.text.endsWith('?')
        ? 'question'
        : brief.opening === 'impact'
          ? 'impact'
          : 'context'
  const { notes } = titleSlide(material, { ...brief, opening })
  return slides.map((slide) => (slide.kind === 'title' ? { ...slide, notes } : slide))
}

/** The takeaway, held up by the material's own summary where it has one, else by the headlines that follow. */
export function summarySlide(
  material: Material,
  brief: Brief,
  takeaway: Claim,
  slides: DraftSlide[],
  most = USUAL_BULLETS,
): DraftSlide {
  const figures = brief.delivery === 'live' ? [] : (material.figures ?? [])
  const said = new Said()
  said.add(takeaway)
  const written = material.topics
    .filter(({ role }) => role === 'summary')
    .flatMap((topic) =>
      ranked(topic, said, { ideal: 12, most: 22 })
        .slice(0, most)
        .sort((a, b) => topic.points.indexOf(a.point) - topic.points.indexOf(b.point))
        .map(({ point, text }) => ({ text, spans: point.spans })),
    )
  const wanted = new Set(contentStems(takeaway.text))
  const weight = (slide: DraftSlide): number =>
    (slide.phase === 'complication' ? 1 : 0) +
    (/\d/.test(slide.headline.text) ? 0.7 : 0) +
    coverage(wanted, new Set(contentStems(slide.headline.text)))
  const usable = slides.filter(
    ({ kind, appendix, headline, subtitle }) =>
      !['gap', 'title', 'summary', 'next', 'timeline'].includes(kind) &&
      !appendix &&
      !subtitle &&
      !material.takeaway &&
      statesFinding(headline.text) &&
      !headline.text.endsWith('?') &&
      headline.spans.length > 0,
  )
  const drawn = usable
    .toSorted((a, b) => weight(b) - weight(a))
    .slice(0, most + 1)
    .sort((a, b) => usable.indexOf(a) - usable.indexOf(b))
    .map(({ headline }) => headline)
  // A report is summed up by how widely its themes are raised, not by what any one sender claims.
  const reach = material.topics.flatMap((topic) => topic.reach ?? [])
  const bullets: Point[] = []
  let left = BODY_WORDS[brief.delivery] - figures.reduce((sum, { text }) => sum + 1 + wordCount(text), 0)
  for (const claim of [...written, ...reach, ...drawn]) {
    const limit =
      reach.includes(claim) && most === USUAL_BULLETS ? Math.min(MOST_THEMES, MOST_ELEMENTS - figures.length) : most
    if (bullets.length >= limit || wordCount(claim.text) > left || (said.has(claim) && claim.spans[0]?.quote !== ''))
      continue
    left -= wordCount(claim.text)
    said.add(claim)
    bullets.push(claim)
  }
  const then =
    bullets.length > 0
      ? 'The other slides show what that rests on.'
      : (material.caveats[0] ?? 'The material gives no more than that.')
  return {
    kind: 'summary',
    headline: { ...takeaway, text: shortened(takeaway.text, 24) },
    bullets,
    figures,
    notes: `Here is the one thing to remember. ${spoken(takeaway.text)} ${then}`,
  }
}

/** What the deck calls for and the material lacks, said in place of something made up. */
export function gapSlide(gaps: string[]): DraftSlide {
  const [only] = gaps
  return {
    kind: 'gap',
    headline: {
      text:
        gaps.length === 1 && only
          ? `The material does not give ${lowerFirst(only)}`
          : `${inWords(gaps.length)} things are missing from the material`,
      spans: [],
    },
    bullets: [],
    missing: gaps.map(lowerFirst),
    notes: `The material does not give ${listed(gaps.map(lowerFirst), 'or')}. I would rather say so than guess.`,
  }
}
