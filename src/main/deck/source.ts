import { relative } from 'node:path'
import type { DeckFormat, SourceIssue } from '../../shared/api/deck'
import { type Problem, ProblemError } from '../../shared/problem'
import type { Deck } from '../../shared/slides'
import type { Range } from '../../shared/span'
import type { LaidOutDeck } from './scene'

/** `text` is the file as saved or as it stands in the editor. For a folder or a file that is not text, it is null. */
export type SourceInput = { path: string; text: string | null; root: string }

export type ReadDeck = {
  deck: Deck
  /** For each slide, where it is in the text. `file` is set where that is not the source itself. */
  places: (Range & { file?: string })[]
  warnings: SourceIssue[]
  /** Each slide's own number, where the source may hold only some of a deck's slides: `slide-007` is 7. */
  numbers?: number[]
  /** What asset paths are relative to, where that is not the source's folder. */
  folder?: string
  /** The source's own style file, where that is not `style.yaml` beside it. */
  styleFile?: string
  /** Other files that were read, for `--watch`. */
  inputs?: string[]
  /** What a build from this source says beyond its file. */
  report?(built: { file: string; format: DeckFormat; laidOut: LaidOutDeck; failed: boolean }): string
}

/** Each kind of source is a file in `sources/` that exports one of these as `reader`. */
export type SourceReader = {
  name: string
  /** The format of a build that names none. PPTX unless given. */
  format?: DeckFormat
  matches(input: SourceInput): boolean
  /** Throws a `SourceError` where the text is at fault. */
  read(input: SourceInput): ReadDeck | Promise<ReadDeck>
}

export function lineAt(text: string, offset: number): number {
  let line = 1
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++
  return line
}

export function describeIssue({ slide, field, line, message }: SourceIssue): string {
  const place = [slide && `slide ${slide}`, field, `line ${line}`].filter(Boolean).join(', ')
  return `${place.charAt(0).toUpperCase()}${place.slice(1)}: ${message.replace(/(?<![.?])$/, '.')}`
}

export function issueAsProblem(issue: SourceIssue, file: string): Problem {
  return { code: 'deck.source', file: issue.file ?? file, cause: describeIssue(issue), next: 'The rest was built.' }
}

const LISTED = 5

/** The command line shows the first few issues as one problem; the studio shows each in place. */
export class SourceError extends ProblemError {
  constructor(
    file: string,
    readonly issues: SourceIssue[],
    code = 'input.invalid',
  ) {
    const errors = issues.filter(({ severity }) => severity === 'error')
    const first = errors[0]?.file ?? file
    const described = (issue: SourceIssue): string =>
      `${issue.file && issue.file !== first ? `In ${relative(file, issue.file)}: ` : ''}${describeIssue(issue)}`
    const more = errors.length > LISTED ? ` There are ${errors.length - LISTED} more.` : ''
    super({
      code,
      file: first,
      cause: errors.slice(0, LISTED).map(described).join(' ') + more,
      next: 'Correct it there, then try again. Nothing was written.',
    })
  }
}
