import type { Finding } from '../../shared/facts'
import type { Claim } from '../../shared/span'

/** A text to check against. `file` is what spans into it will name. */
export type Source = { file: string; text: string }

/** All that a checker is given. It never holds the other checker's findings. */
export type CheckInput = { claims: Claim[]; sources: Source[] }

export type CheckResult = { findings: Finding[]; droppedQuotes: number }
