import { z } from 'zod'
import type { Problem } from '../../../shared/problem'
import { stopsEverything } from '../../jobs/units'
import { clipped } from '../../text/sentences'
import { toProblem } from '../../workspace/problems'
import { readPrompt } from '../engine'
import { Score } from '../roles'
import { DEFERRED } from './batch-box'
import type { Ask, Question } from './client'

export type ScoreBrief = { rubric: string; digest: string }
export type ScoreItem = { key: string; title?: string; text: string; note?: string }
/** `missing` items are asked for again by the stage, in smaller batches. */
export type BatchScores = { scores: [key: string, score: Score][]; missing: string[]; problem: Problem | null }

// Ranges are checked entry by entry, so that one bad score does not cost the other nine.
const Reply = z.object({
  scores: z.array(z.object({ id: z.string(), justification: z.string(), novelty: z.number(), substance: z.number() })),
})
type Reply = z.infer<typeof Reply>

const INCOMPLETE: Problem = {
  code: 'model.incomplete',
  cause: 'The model gave no valid score for this item.',
  next: 'Run again to retry it, or choose another model in Settings.',
}

export function scoreQuestion(brief: ScoreBrief, items: ScoreItem[]): Question<Reply> {
  return {
    role: 'scorer',
    system: `${readPrompt('score')}\n<rubric>\n${brief.rubric}\n</rubric>\n\n<digest>\n${brief.digest.replaceAll('<', '‹')}\n</digest>`,
    data: { items: items.map(({ title, note, text }, at) => ({ id: String(at + 1), title, note, text })) },
    schema: Reply,
    maxTokens: 2000 + 200 * items.length,
    effort: 'low',
    cache: true,
    tries: items.length === 1 ? 3 : 1,
  }
}

export function readScores(items: ScoreItem[], reply: Reply): BatchScores {
  const result: BatchScores = { scores: [], missing: [], problem: null }
  items.forEach(({ key }, at) => {
    const [entry, twin] = reply.scores.filter(({ id }) => id.trim() === String(at + 1))
    const score = Score.safeParse(
      entry && !twin && entry.justification.trim() && { ...entry, justification: clipped(entry.justification, 400) },
    )
    if (score.success) result.scores.push([key, score.data])
    else result.missing.push(key)
  })
  return { ...result, problem: result.missing.length > 0 ? INCOMPLETE : null }
}

export async function score(ask: Ask, brief: ScoreBrief, items: ScoreItem[]): Promise<BatchScores> {
  try {
    return readScores(items, await ask(scoreQuestion(brief, items)))
  } catch (error) {
    const problem = toProblem(error)
    if (stopsEverything(problem) || problem.code === DEFERRED.code) throw error
    return { scores: [], missing: items.map(({ key }) => key), problem }
  }
}
