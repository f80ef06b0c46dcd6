import type { Finding } from '../../shared/facts'
import type { Claim, Span } from '../../shared/span'

/** A text to check against. `file` is what spans into it will name. */
export type Source = {
  file: string
  text: string
  /** Known from outside the text, so that "Ada Quill argues that…" can be checked though she never names herself. */
  author?: string
  title?: string
}

/** All that a checker is given. It never holds the other checker's findings. */
export type CheckInput = { claims: Claim[]; sources: Source[] }

export type CheckResult = {
  findings: Finding[]
  droppedQuotes: number
  /** For each claim, the passages in which the checker found it, when it was asked for them. */
  support?: Span[][]
}
