import type { Statement } from '../../../shared/report'
import { type CorpusRef, corpusPaths, workspacePath } from '../../workspace/paths'

/** A sentence of counts. It cites the file that they were computed from, as a whole. */
export function countedFrom(corpus: CorpusRef, text: string): Statement {
  return {
    text,
    cites: [],
    spans: [{ file: workspacePath(corpus.root, corpusPaths(corpus).details), start: 0, end: 0, quote: '' }],
  }
}
