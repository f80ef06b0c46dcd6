import { existsSync } from 'node:fs'
import type { Drafted, NotesFlag } from '../../../shared/api/deck-draft'
import { DECK_TYPES, UNTYPED_MOST } from '../../../shared/deck-types'
import type { Problem } from '../../../shared/problem'
import type { Claim } from '../../../shared/span'
import { counted } from '../../../shared/wording'
import { type Engine, engineLabel, roleKey } from '../../agents/engine'
import type { TaskContext } from '../../jobs/protocol'
import { keyOf } from '../../text/hash'
import { readBytes, readText, sweepTemporaries } from '../../workspace/files'
import { writeGuarded, writeSealed } from '../../workspace/guarded'
import { outcomeOf } from '../../workspace/problems'
import { isUntouchedJson, sealedJson } from '../seals'
import { closestSpans, evidenceOf, wordingKey } from './evidence'
import { writeRecord } from './files'
import { followSpec } from './follow-spec'
import { planDeck } from './plan'
import { type Review, reviewDeck } from './review'
import { type DraftJob, openSession, type Session } from './session'
import type { Plan } from './slide'
import { lineFor, parseSpec, renderSpec, type SpecLine } from './spec'
import { writeNarrative } from './write-narrative'
import { slidesOfNarrative } from './write-slides'

export type Outline = { takeaway: Claim | null; lines: SpecLine[]; claims: Claim[] }

/** The drafter's two jobs. Each is handed what the offline engine made, to improve on or to fall back to. */
export type Drafter = {
  outline(session: Session, offline: Outline): Promise<Outline>
  write(session: Session, offline: Plan, lines: SpecLine[]): Promise<{ plan: Plan; review: Review }>
}

const localDrafter: Drafter = {
  outline: async (_session, offline) => offline,
  write: async ({ material, brief }, plan) => ({ plan, review: reviewDeck(plan, material, brief) }),
}

type Run = Session & { drafter: Drafter; engine: Engine; force: boolean }

const audienceKey = ({ brief }: Session): string => keyOf(brief.audienceText, brief.type, brief.budget)
const inputsKey = ({ material, brief, company, engine }: Run): string =>
  keyOf(
    material,
    brief,
    company.map(({ text }) => text),
    roleKey(engine, 'drafter'),
  )

function note(run: Session, problem: Problem | null): void {
  if (problem) run.warnings.push(problem)
}

async function outlineOf(run: Run): Promise<Outline> {
  const { takeaway, slides, gaps } = planDeck(run.material, run.brief, run.background)
  const outline = await run.drafter.outline(run, {
    takeaway,
    lines: slides.map((slide) => lineFor(slide, gaps)),
    claims: [],
  })
  for (const { text, spans } of [...outline.claims, ...(outline.takeaway ? [outline.takeaway] : [])])
    if (spans.length > 0) run.record.evidence[wordingKey(text)] = spans
  run.record.gaps = gaps
  return outline
}

async function specStep(run: Run): Promise<void> {
  const { paths, record, brief } = run
  const keyNow = (): string => keyOf(inputsKey(run), readText(paths.spec))
  if (run.ownSpec || (!run.force && record.keys.spec === keyNow())) return
  const { takeaway, lines } = await outlineOf(run)
  const text = renderSpec(paths.spec, brief, takeaway?.text, lines, run.sources)
  note(run, writeSealed(paths.spec, text, run.force))
  Object.assign(record.keys, {
    spec: keyNow(),
    list: keyOf(parseSpec(paths.spec, text).lines),
    listFor: audienceKey(run),
  })
}

/** The spec's slides; but a list that Winnow made for another audience or budget is made again, and so is a missing one. */
async function listedSlides(run: Run, lines: SpecLine[]): Promise<SpecLine[]> {
  const isOutdated = keyOf(lines) === run.record.keys.list && audienceKey(run) !== run.record.keys.listFor
  if (isOutdated)
    note(run, {
      code: 'draft.replanned',
      file: run.paths.spec,
      cause: 'The audience, type or budget changed and the list of slides did not, so the slides were planned again.',
      next: 'See the narrative for the new list. Edit the spec’s list to have it followed as it stands.',
    })
  return isOutdated || lines.length === 0 ? (await outlineOf(run)).lines : lines
}

async function narrativeStep(run: Run): Promise<void> {
  const { paths, record, material, company } = run
  const text = readText(paths.spec) ?? ''
  const key = keyOf(inputsKey(run), text)
  if (!run.force && record.keys.narrative === key && existsSync(paths.narrative)) return
  const spec = parseSpec(paths.spec, text)
  const lines = await listedSlides(run, spec.lines)
  const stated = run.brief.takeaway ?? spec.takeaway?.replace(/\.$/, '')
  const own = planDeck(material, { ...run.brief, takeaway: undefined }, run.background)
  const isOurs = !stated || wordingKey(stated) === wordingKey(own.takeaway?.text ?? '')
  const planned = isOurs ? own : planDeck(material, { ...run.brief, takeaway: stated }, run.background)
  const takeaway = isOurs
    ? own.takeaway
    : { text: stated, spans: record.evidence[wordingKey(stated)] ?? closestSpans(stated, material) }
  const followed = followSpec(
    lines,
    { ...planned, takeaway },
    {
      ...material,
      topics: [...material.topics, ...run.background.filter(({ name }) => lines.some(({ topic }) => topic === name))],
    },
    run.brief,
  )
  const { plan, review } = await run.drafter.write(run, followed, lines)
  const engine = engineLabel(run.engine, 'drafter')
  note(
    run,
    writeSealed(
      paths.narrative,
      writeNarrative({ path: paths.narrative, plan, review, material, brief: run.brief, company, engine }),
      run.force,
    ),
  )
  // Earlier evidence stays: a narrative that the user edited still holds the earlier wording.
  Object.assign(record.evidence, evidenceOf(plan.slides))
  record.gaps = plan.gaps
  record.keys.narrative = key
}

function slidesStep(run: Run): number {
  const { paths, record, material, brief } = run
  const narrative = { path: paths.narrative, text: readText(paths.narrative) ?? '' }
  const deck = slidesOfNarrative({
    narrative,
    path: paths.source,
    evidence: record.evidence,
    material,
    warn: (problem) => note(run, problem),
  })
  const content = sealedJson(deck)
  // Where nothing upstream has changed, the user's edits of the slides call for no second version.
  if (
    run.force ||
    record.keys.slides !== keyOf(content) ||
    isUntouchedJson(readBytes(paths.source) ?? Buffer.from(content))
  )
    note(run, writeGuarded(paths.source, content, { isUntouched: isUntouchedJson, force: run.force }))
  record.keys.slides = keyOf(content)
  const main = deck.slides.filter(({ appendix }) => !appendix).length
  const least = brief.type && brief.budget === DECK_TYPES[brief.type].most ? DECK_TYPES[brief.type].least : 0
  if (main > brief.budget)
    note(run, {
      code: 'draft.budget',
      cause: `The deck has ${counted(main, 'slide')}, past its budget of ${brief.budget}.`,
      next: 'Delete slides from the spec, or raise the budget.',
    })
  if (main < least && !run.ownSpec)
    note(run, {
      code: 'draft.short',
      cause: `The material gives ${counted(main, 'slide')}, where this type of deck usually has ${least} or more. Nothing was added to fill it.`,
      next: 'Add more material if you want a longer deck.',
    })
  return deck.slides.length
}

/** The offline voice check of the notes. Slides that the user has left broken are the build's to report. */
async function notesFlags(root: string, file: string): Promise<NotesFlag[] | null> {
  const { checkWith } = await import('../../voice/check')
  const checked = await outcomeOf(() =>
    checkWith({ root, file, text: readText(file) ?? '', format: 'slides' }, async () => null),
  )
  if (!checked.ok || !checked.value.hasProfile) return null
  return checked.value.flags.map(({ slide = 0, text, reason, revision }) => ({ slide, text, reason, revision }))
}

export async function draftDeck(
  { engine, ...job }: DraftJob & { engine: Engine },
  context: TaskContext,
): Promise<Drafted> {
  const session = await openSession(job)
  const drafter =
    engine.name === 'local' ? localDrafter : (await import('./claude/drafter')).claudeDrafter(engine, context)
  const run = { ...session, drafter, engine, force: job.force }
  const { paths, record, brief } = run
  sweepTemporaries(paths.folder, { deep: true })
  let slides = 0
  const steps = { spec: specStep, narrative: narrativeStep, slides: slidesStep }
  for (const [done, [name, step]] of Object.entries(steps).entries()) {
    context.progress({ done, total: 3, activity: `Drafting the ${name}` })
    slides = (await step(run)) ?? 0
    writeRecord(paths, record)
    if (name === job.until) break
  }
  if (!brief.type && brief.budget > UNTYPED_MOST)
    note(run, {
      code: 'draft.budget',
      cause: `A budget of ${brief.budget} slides is long for a deck with no type, and so no arc of its own.`,
      next: `Give a deck type, or a budget of ${UNTYPED_MOST} or fewer.`,
    })
  for (const gap of record.gaps)
    note(run, {
      code: 'draft.gap',
      cause: `Gap. ${gap}: not in the material.`,
      next: 'Add it to the source, or write it into the narrative.',
    })
  return {
    deck: job.deck,
    spec: paths.spec,
    narrative: job.until === 'spec' ? null : paths.narrative,
    source: job.until === 'slides' ? paths.source : null,
    slides: slides || parseSpec(paths.spec, readText(paths.spec) ?? '').lines.length,
    engine: engineLabel(engine, 'drafter'),
    gaps: record.gaps,
    voiceFlags: job.until === 'slides' ? await notesFlags(job.root, paths.source) : null,
    warnings: run.warnings,
  }
}
