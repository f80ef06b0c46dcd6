import type { BuiltDeck } from '../../shared/api/deck'
import { sweepTemporaries } from '../workspace/files'
import { writeGuarded, writeSealed } from '../workspace/guarded'
import { type CorpusRef, corpusPaths, deckPaths } from '../workspace/paths'
import { buildDeck } from './build'
import { reportSlides } from './report-slides'
import { isUntouchedJson, sealedJson } from './seals'

/** The quick deck: no questions asked, no model called. */
export async function deckFromReport({ corpus, force }: { corpus: CorpusRef; force: boolean }): Promise<BuiltDeck> {
  const paths = deckPaths(corpus.root, corpus.slug)
  const { spec, source } = reportSlides(corpus, paths, corpusPaths(corpus).report)
  sweepTemporaries(paths.folder, { deep: true })
  const edited = [
    writeSealed(paths.spec, spec, force),
    writeGuarded(paths.source, sealedJson(source), { isUntouched: isUntouchedJson, force }),
  ]
  const built = await buildDeck({ ...corpus, force })
  return { ...built, warnings: [...edited.filter((warning) => warning !== null), ...built.warnings] }
}
