import { type Counts, ItemDetail, type Overview, Stance, type StanceCounts } from '../../../shared/corpus'
import type { Problem } from '../../../shared/problem'
import type { Settings } from '../../../shared/settings'
import type { Range } from '../../../shared/span'
import { type Engine, engineLabel } from '../../agents/engine'
import { Score } from '../../agents/roles'
import type { TaskContext } from '../../jobs/protocol'
import { compareText } from '../../text/hash'
import { toJson, toJsonLines, writeIfChanged } from '../../workspace/files'
import { writeGuarded } from '../../workspace/guarded'
import { type CorpusRef, corpusPaths } from '../../workspace/paths'
import { scoresBasis } from '../basis'
import { readDecisions } from '../files/decisions'
import { readManifest, spanFile } from '../files/items'
import { readRubric } from '../files/rubric'
import { ranked, readDetails, scoreSum, scoresCsv } from '../files/scores'
import { parseQuestion } from '../survey/stance/question'
import { loadSurvey, type Survey, shareWithCopies } from '../survey/survey'
import { openLedger } from './context'
import { scorePlan } from './score-plan'

/** An item that is to be summarised. */
export type Selected = Pick<ItemDetail, 'filename' | 'theme' | 'themes' | 'stance'> & {
  file: string
  textHash: string
  size: number
  score: number
  justification: string
  within?: Range[]
  title?: string
  author?: string
}
export type Scored = { overview: Overview; selected: Selected[]; eligible: number; warning: Problem | null }
type Input = {
  corpus: CorpusRef
  engine: Engine
  settings: Settings
  force: boolean
  failures: [filename: string, reason: string][]
}

/** A long item is scored in parts, and is as good as its best part. */
function applyModelScores({ corpus, engine, failures }: Input, survey: Survey): void {
  const ledger = openLedger({ paths: corpusPaths(corpus), engine }, 'scores', Score)
  const parts = Map.groupBy(scorePlan(corpus, engine, survey).units, ({ filename }) => filename)
  const reasons = new Map(failures)
  for (const detail of survey.details) {
    const scores = parts.get(detail.filename)?.map(({ key }) => ledger.get(key))
    if (!scores) continue
    const best = scores.every((score) => score !== undefined)
      ? scores.reduce((a, b) => (b.novelty + b.substance > a.novelty + a.substance ? b : a))
      : null
    const failed = {
      status: 'failed',
      reason: reasons.get(detail.filename) ?? 'It has not been scored yet.',
      novelty: null,
      substance: null,
      justification: undefined,
    }
    Object.assign(detail, best ?? failed, { engine: engineLabel(engine, 'scorer') })
  }
}

function countStances(details: ItemDetail[]): StanceCounts {
  return Object.fromEntries(
    Stance.options.map((stance) => [stance, details.filter((detail) => detail.stance === stance).length]),
  ) as StanceCounts
}

const distinctIn = (details: ItemDetail[]): number =>
  new Set(details.map(({ group, filename }) => group ?? filename)).size

function describeCorpus({ details, themes }: Survey): Pick<Overview, 'counts' | 'stances' | 'themes' | 'groups'> {
  const scored = details.filter(({ status }) => status === 'scored')
  const withStatus = (wanted: ItemDetail['status']): number => details.filter(({ status }) => status === wanted).length
  const groups = [
    ...Map.groupBy(
      scored.filter(({ group }) => group !== null),
      ({ group }) => group ?? '',
    ),
  ]
    .map(([id, members]) => ({
      id,
      size: members.length,
      filename: id,
      theme: members.find(({ filename }) => filename === id)?.theme ?? null,
    }))
    .sort((a, b) => b.size - a.size || compareText(a.id, b.id))
  const counts: Counts = {
    items: details.length,
    scored: scored.length,
    stub: withStatus('stub'),
    empty: withStatus('empty'),
    unreadable: withStatus('unreadable'),
    failed: withStatus('failed'),
    distinct: distinctIn(scored),
    formLetters: groups.length,
    formLetterItems: groups.reduce((sum, { size }) => sum + size, 0),
    noTheme: scored.filter(({ theme }) => theme === null).length,
  }
  const counted = themes.map(({ name, terms }) => {
    const own = scored.filter((detail) => detail.themes.includes(name))
    return { name, items: own.length, distinct: distinctIn(own), stances: countStances(own), terms }
  })
  return {
    counts,
    stances: countStances(scored),
    groups,
    themes: counted
      .filter(({ items }) => items > 0)
      .sort((a, b) => b.distinct - a.distinct || compareText(a.name, b.name)),
  }
}

function select({ corpus, settings }: Input, details: ItemDetail[]): Pick<Scored, 'selected' | 'eligible'> {
  const paths = corpusPaths(corpus)
  const seen = new Set<string>()
  const eligible = ranked(details.filter((detail) => scoreSum(detail) >= settings.summaryThreshold))
    // Among copies with equal scores, the one that stands for the letter goes first.
    .sort((a, b) => scoreSum(b) - scoreSum(a) || Number(a.copyOf !== undefined) - Number(b.copyOf !== undefined))
    .filter(({ group, filename }) => !seen.has(group ?? filename) && seen.add(group ?? filename))
  const items = new Map(readManifest(paths).items.map((item) => [item.filename, item]))
  const selected = eligible.slice(0, settings.maxSummaries).flatMap((detail): Selected[] => {
    const { filename, theme, themes, stance, added, justification = '' } = detail
    const item = items.get(filename)
    if (!item) return []
    const source = {
      file: spanFile(corpus.root, paths, item),
      textHash: item.textSha256 ?? item.sha256,
      size: detail.words * 6,
      title: item.title,
      author: item.author,
    }
    return [{ filename, theme, themes, stance, justification, score: scoreSum(detail), within: added, ...source }]
  })
  return { selected, eligible: eligible.length }
}

export function writeScores(input: Input, context: TaskContext): Scored {
  const { corpus, engine, force } = input
  const paths = corpusPaths(corpus)
  const basis = scoresBasis(paths, engine)
  const survey = loadSurvey(corpus, context.progress)
  const { details, genre, subject } = survey
  if (engine.name !== 'local') applyModelScores(input, survey)
  shareWithCopies(details)
  const overrides = new Map(Object.entries(readDecisions(paths).overrides))
  for (const detail of details) {
    const override = overrides.get(detail.filename)
    if (override && detail.status === 'scored')
      Object.assign(detail, override, {
        engine: 'you',
        justification: `Scored by you; Winnow had said: ${detail.justification}`,
      })
  }

  // scores.csv has no room for a seal, but the details that it was written from can tell whether it is still ours.
  const warning = writeGuarded(paths.scores, scoresCsv(details), {
    force,
    isUntouched: (existing) => existing.toString() === scoresCsv(readDetails(paths)),
  })
  writeIfChanged(paths.details, toJsonLines(details.map(inFixedOrder)))
  const { question } = readRubric(paths)
  const overview: Overview = {
    engine: engineLabel(engine, 'scorer'),
    genre,
    question,
    isYesNo: parseQuestion(question) !== null,
    subject,
    ...describeCorpus(survey),
    basis,
  }
  writeIfChanged(paths.overview, toJson(overview))
  return { overview, warning, ...select(input, details) }
}

const FIELDS = ItemDetail.keyof().options

/** The same line whether the survey was just made or came from the cache. */
function inFixedOrder(detail: ItemDetail): object {
  const line: Record<string, unknown> = {}
  for (const field of FIELDS) line[field] = detail[field]
  return line
}
