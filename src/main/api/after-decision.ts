import { existsSync } from 'node:fs'
import { readOverview } from '../corpus/files/scores'
import { corpusPaths } from '../workspace/paths'
import type { ApiContext } from './context'

/** Carries a user's decision through to the report when that costs nothing. Otherwise it only shows as out of date. */
export function afterDecision(corpus: string, { root, runs, settings, emit }: ApiContext): null {
  const paths = corpusPaths({ root, slug: corpus })
  if (settings().engine === 'local' && readOverview(paths)?.engine === 'local') {
    const options = { approval: existsSync(paths.reportData) ? 'if-paid' : 'ask' } as const
    runs.startWhenFree(corpus, { drop: { inputs: [] }, options, settings: settings(), engine: { name: 'local' } })
  }
  emit({ type: 'changed', scope: `corpus/${corpus}` })
  return null
}
