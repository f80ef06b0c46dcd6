import { z } from 'zod'
import { BODY_WORDS, DECK_TYPES } from '../../../../shared/deck-types'
import { counted, listed } from '../../../../shared/wording'
import { type Ask, connect } from '../../../agents/claude/client'
import { costOf, likelyTokens, priceOf } from '../../../agents/claude/cost'
import { type ClaudeEngine, type Engine, readPrompt } from '../../../agents/engine'
import type { TaskContext } from '../../../jobs/protocol'
import { splitSentences } from '../../../text/sentences'
import { statesFinding } from '../../check/headlines'
import { wordCount } from '../../check/words'
import { ARCS, PLAIN_ARC } from '../arcs'
import { OPENING_NAMES } from '../audience'
import type { Drafter, Outline } from '../draft'
import { wordingKey } from '../evidence'
import type { Point } from '../material/model'
import { reviewDeck } from '../review'
import { type DraftJob, openSession, type Session } from '../session'
import { type DraftSlide, KIND_NAMES, type Kind, type Plan } from '../slide'
import type { SpecLine } from '../spec'
import { Catalogue, Sentence } from './catalogue'

const OutlineReply = z.object({
  takeaway: Sentence,
  slides: z.array(z.object({ kind: z.string(), headline: Sentence, topic: z.string(), appendix: z.boolean() })),
})
const Written = z.object({
  slide: z.int(),
  headline: Sentence,
  bullets: z.array(Sentence.extend({ side: z.string() })),
  figures: z.array(Sentence.extend({ value: z.string() })),
  quote: z.string(),
  notes: Sentence,
})
const SlidesReply = z.object({
  slides: z.array(Written),
  situation: Sentence,
  complication: Sentence,
  decisions: z.array(Sentence),
  premortem: z.array(z.string()),
  blindSpots: z.array(z.string()),
})
const TOKENS_A_SLIDE = 450
const THINKING_TOKENS = 6000

function briefFor({ brief, company, voiceGuide }: Session): object {
  return {
    title: brief.title,
    audience: brief.audienceText,
    openWith: OPENING_NAMES[brief.opening],
    deckType: brief.type && `${brief.type}: ${DECK_TYPES[brief.type].about}`,
    mustCover: Object.values(brief.type ? ARCS[brief.type] : PLAIN_ARC)
      .flat()
      .flatMap(({ need }) => need ?? []),
    mostSlides: brief.budget,
    mostBodyWords: BODY_WORDS[brief.delivery],
    takeaway: brief.takeaway,
    notesConstraints: brief.notesConstraints,
    communicationNorms: company.find(({ name, status }) => status === 'used' && name.includes('communication'))?.text,
    voiceGuide,
  }
}

function reportRejected({ warnings }: Session, { rejected }: Catalogue): void {
  if (rejected > 0)
    warnings.push({
      code: 'draft.rejected',
      cause: `${counted(rejected, 'sentence')} of Claude’s ${rejected === 1 ? 'was' : 'were'} dropped, for a figure, name or claim that the material does not bear out.`,
      next: 'Where a slide needed it, the material’s own words stand in.',
    })
}

async function outline(ask: Ask, session: Session, offline: Outline): Promise<Outline> {
  const catalogue = new Catalogue(session)
  const { brief, material, background } = session
  const reply = await ask({
    role: 'drafter',
    system: readPrompt('deck-outline'),
    data: { brief: briefFor(session), material: catalogue.topics, firstAttempt: offline.lines },
    schema: OutlineReply,
    maxTokens: THINKING_TOKENS + brief.budget * 150,
    effort: 'medium',
  })
  const claims: Outline['claims'] = []
  const lines = reply.slides.flatMap(({ kind: named, headline, topic: name, appendix }): SpecLine[] => {
    const kind = (Object.keys(KIND_NAMES) as Kind[]).find((each) => each === named.toLowerCase()) ?? 'findings'
    if (kind === 'title' || kind === 'summary')
      return [{ kind, text: kind === 'title' ? brief.title : '', appendix: false }]
    if (kind === 'gap')
      return headline.text && catalogue.allows(headline.text) ? [{ kind, text: headline.text, appendix }] : []
    const topic = [...material.topics, ...background].find((each) => wordingKey(each.name) === wordingKey(name))
    const claim = catalogue.ground(headline)
    if (!claim) return offline.lines.filter((line) => topic && line.topic === topic.name).slice(0, 1)
    claims.push(claim)
    const lacksExhibit = ['chart', 'table', 'figure', 'diagram'].includes(kind) && !topic?.exhibits.length
    return [
      { kind: lacksExhibit ? 'findings' : kind, text: claim.text.replace(/\.$/, ''), topic: topic?.name, appendix },
    ]
  })
  const takeaway = brief.takeaway ? offline.takeaway : (catalogue.ground(reply.takeaway) ?? offline.takeaway)
  reportRejected(session, catalogue)
  return { takeaway, claims, lines: claims.length > 0 ? lines.slice(0, brief.budget) : offline.lines }
}

/** The offline slide, with as much of the model's as the material bears out. Tables, charts and figures are never the model's. */
function improved(
  slide: DraftSlide,
  line: SpecLine | undefined,
  written: z.infer<typeof Written>,
  catalogue: Catalogue,
  words: number,
): DraftSlide {
  const spoken =
    slide.kind === 'title'
      ? catalogue.allows(written.notes.text)
        ? written.notes
        : null
      : catalogue.ground(written.notes)
  const notes = spoken?.text
    ? splitSentences(spoken.text)
        .slice(0, 3)
        .map(({ text }) => text)
        .join(' ')
    : slide.notes
  if (slide.kind === 'title') return { ...slide, notes }
  const isFixed =
    slide.kind === 'summary' ||
    (line !== undefined &&
      statesFinding(line.text) &&
      wordingKey(line.text).startsWith(wordingKey(slide.headline.text)))
  const headline = (isFixed ? null : catalogue.ground(written.headline)) ?? slide.headline
  if (slide.exhibit) return { ...slide, headline, notes }
  let left = words
  const credits: string[] = []
  const grounded = (sentence: Sentence): Point | null => {
    const claim = catalogue.ground(sentence)
    if (!claim || wordCount(claim.text) > left) return null
    left -= wordCount(claim.text)
    credits.push(...claim.credits)
    return { text: claim.text, spans: claim.spans }
  }
  const figures = written.figures.slice(0, 6).flatMap(({ value, text, basedOn }) => {
    const claim = value.trim() ? grounded({ text: `${value} ${text}`, basedOn }) : null
    return claim ? [{ value, text, spans: claim.spans }] : []
  })
  const bullets = written.bullets.slice(0, 6).flatMap(({ side, ...sentence }) => {
    const claim = catalogue.allows(side) ? grounded(sentence) : null
    return claim ? [{ ...claim, group: side || undefined }] : []
  })
  const quote = catalogue.get(written.quote)
  const wanted = line?.kind ?? slide.kind
  const base = {
    topic: slide.topic,
    phase: slide.phase,
    appendix: slide.appendix,
    subtitle: slide.subtitle,
    headline,
    notes,
  }
  if (wanted === 'quote' && quote?.verbatim) return { ...base, kind: 'quote', quote, bullets: [] }
  if (figures.length + bullets.length === 0) return slide.kind === 'gap' ? slide : { ...slide, headline, notes }
  const holds: Partial<Record<Kind, boolean>> = {
    summary: true,
    next: true,
    hero: figures.length === 1,
    metrics: figures.length > 1,
    timeline: figures.length > 1 && bullets.length === 0,
    comparison:
      figures.length === 0 &&
      bullets.every(({ group }) => group) &&
      new Set(bullets.map(({ group }) => group)).size > 1,
  }
  return {
    ...base,
    kind: holds[wanted] ? wanted : 'findings',
    figures,
    bullets,
    caption: credits.length > 0 ? `As claimed by ${listed([...new Set(credits)])}` : undefined,
  }
}

async function write(ask: Ask, session: Session, offline: Plan, lines: SpecLine[]): ReturnType<Drafter['write']> {
  const catalogue = new Catalogue(session)
  const { brief, material } = session
  const reply = await ask({
    role: 'drafter',
    system: readPrompt('deck-slides'),
    data: {
      brief: { ...briefFor(session), takeaway: offline.takeaway?.text },
      material: catalogue.topics,
      spec: offline.slides.map((slide, at) => ({
        slide: at + 1,
        kind: lines[at]?.kind ?? slide.kind,
        says: lines[at]?.text,
        topic: slide.topic,
        hasExhibit: slide.exhibit !== undefined,
      })),
    },
    schema: SlidesReply,
    maxTokens: THINKING_TOKENS + offline.slides.length * 2 * TOKENS_A_SLIDE,
    effort: 'medium',
  })
  const slides = offline.slides.map((slide, at) => {
    const written = reply.slides.find((each) => each.slide === at + 1)
    return written && lines[at]?.kind !== 'gap'
      ? improved(slide, lines[at], written, catalogue, BODY_WORDS[brief.delivery])
      : slide
  })
  const filled = offline.slides.flatMap(({ missing = [] }, at) => (slides[at]?.missing ? [] : missing.map(wordingKey)))
  const plan = { ...offline, slides, gaps: offline.gaps.filter((gap) => !filled.includes(wordingKey(gap))) }
  const computed = reviewDeck(plan, material, brief)
  const decisions = reply.decisions.flatMap((each) => catalogue.ground(each)?.text ?? [])
  const blindSpots = reply.blindSpots.filter((line) => catalogue.allows(line))
  const review = {
    ...computed,
    situation: catalogue.ground(reply.situation)?.text ?? computed.situation,
    complication: catalogue.ground(reply.complication)?.text ?? computed.complication,
    decisions: decisions.length > 0 ? decisions : computed.decisions,
    premortem: [...reply.premortem.filter((line) => catalogue.allows(line)), ...computed.premortem],
    blindSpots: blindSpots.length > 0 ? blindSpots : computed.blindSpots,
  }
  reportRejected(session, catalogue)
  return { plan, review }
}

export function claudeDrafter(engine: ClaudeEngine, context: TaskContext): Drafter {
  const ask = connect(engine, context)
  return { outline: (...given) => outline(ask, ...given), write: (...given) => write(ask, ...given) }
}

/** Each step that a model takes reads the whole material once. */
export async function estimateDeckDraft({ engine, ...job }: DraftJob & { engine: Engine }): Promise<{ cost: number }> {
  if (engine.name === 'local') return { cost: 0 }
  const session = await openSession(job)
  const input = likelyTokens(
    Buffer.byteLength(JSON.stringify(new Catalogue(session).topics) + readPrompt('deck-slides')),
  )
  const calls = (session.ownSpec ? 0 : 1) + (job.until === 'spec' ? 0 : 1)
  const output = (THINKING_TOKENS + session.brief.budget * TOKENS_A_SLIDE) / 2
  return {
    cost: calls * costOf(priceOf(engine.prices, engine.models.drafter), { input, output, cacheRead: 0, cacheWrite: 0 }),
  }
}
