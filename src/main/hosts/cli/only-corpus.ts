import { corpusRoutes } from '../../../shared/api/corpus'
import { ProblemError } from '../../../shared/problem'
import type { Cli } from './command'

/** The corpus that a command means when `--name` is left out. */
export async function onlyCorpus({ call }: Cli): Promise<string> {
  const [only, ...others] = await call(corpusRoutes.list, {})
  if (only && others.length === 0) return only
  throw new ProblemError({
    code: 'usage.no-corpus',
    cause: only
      ? `This workspace has several corpora: ${[only, ...others].join(', ')}.`
      : 'This workspace has no corpus yet.',
    next: only ? 'Say which with --name.' : 'Make one with "winnow run" or "winnow fetch", or check --workspace.',
  })
}
