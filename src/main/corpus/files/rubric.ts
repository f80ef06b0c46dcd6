import { existsSync } from 'node:fs'
import { ProblemError } from '../../../shared/problem'
import { EVIDENCE_KINDS, type EvidenceKind } from '../../../shared/rubric-edits'
import { listItemsOf, sectionsOf } from '../../text/markdown'
import { oneLine } from '../../text/sentences'
import { readText, writeSafely } from '../../workspace/files'
import { readResource } from '../../workspace/install'
import type { CorpusPaths } from '../../workspace/paths'

export type Rubric = {
  /** The whole of it, less the hints in comments: what a model reads. */
  text: string
  question: string | null
  weights: Record<EvidenceKind, number>
  favour: string[]
  discount: string[]
}

const WEIGHTS: Record<string, number> = { ignore: 0, none: 0, low: 0.4, normal: 1, medium: 1, high: 2.5 }

export function defaultRubric(): string {
  return readResource('rubric.md')
}

export function parseRubric(markdown: string): Rubric {
  const sections = sectionsOf(markdown)
  const section = (heading: RegExp): string => [...sections].find(([name]) => heading.test(name))?.[1] ?? ''
  const terms = (text: string): string[] =>
    text
      .split(/[\n,;]/)
      .map((term) => term.replace(/^\s*[-*+]/, '').trim())
      .filter(Boolean)
  const lines = listItemsOf(section(/what counts/))
  const weightOf = (kind: EvidenceKind): number => {
    const line = lines.find((item) => item.toLowerCase().replaceAll('*', '').startsWith(kind))
    const word = /:\W*(\w+)/.exec(line ?? ': normal')?.[1]?.toLowerCase() ?? ''
    if (Object.hasOwn(WEIGHTS, word)) return WEIGHTS[word] ?? 1
    throw new ProblemError({
      code: 'input.rubric',
      file: 'rubric.md',
      cause: `The line "${line}" has no weight that Winnow knows.`,
      next: 'End it with ignore, low, normal or high.',
    })
  }
  return {
    text: markdown
      .replace(/<!--[\s\S]*?-->/g, '')
      .replace(/\n{3,}/g, '\n\n')
      .trim(),
    question: oneLine(section(/question/)) || null,
    weights: Object.fromEntries(EVIDENCE_KINDS.map((kind) => [kind, weightOf(kind)])) as Rubric['weights'],
    favour: terms(section(/^favou?r/)),
    discount: terms(section(/^discount/)),
  }
}

export function readRubricText(paths: CorpusPaths): string {
  return readText(paths.rubric) ?? defaultRubric()
}

export function readRubric(paths: CorpusPaths): Rubric {
  return parseRubric(readRubricText(paths))
}

export function ensureRubric(paths: CorpusPaths): void {
  if (!existsSync(paths.rubric)) writeSafely(paths.rubric, defaultRubric())
}
