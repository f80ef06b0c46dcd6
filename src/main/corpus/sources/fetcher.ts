import type { Problem } from '../../../shared/problem'
import type { SourceSpec } from '../../../shared/sources'
import type { Progress } from '../../jobs/protocol'
import type { CorpusPaths } from '../../workspace/paths'
import type { Failures } from './attachments'
import type { Web } from './http'
import type { Seen, Staging } from './staging'

/** What the code for one kind of source works with. */
export type FetchJob = {
  spec: SourceSpec
  paths: CorpusPaths
  /** The API's address, or the feed's. */
  base: string
  hasSecret: boolean
  web: Web
  staging: Staging
  failures: Failures
  /** Says that the source has answered, and how many items it holds if it tells. From here on the corpus is partial. */
  announce(expected: number | null): void
  /** Stages a record, unless this version of it is already here. */
  keep(id: string, record: unknown, seen: Seen): void
  progress(progress: Progress): void
  warn(problem: Problem): void
}

/** Reads a source's list to its end, and says how many of its items there should be and how many are here. */
export type Fetcher = (job: FetchJob) => Promise<{ expected: number; fetched: number }>
