import { corpusRoutes } from '../../../shared/api/corpus'
import { ProblemError } from '../../../shared/problem'
import { Report } from '../../../shared/report'
import { defaultRubric, parseRubric, readRubricText } from '../../corpus/files/rubric'
import { readBytes, readDerivedJson, writeIfChanged } from '../../workspace/files'
import { hasIntactSeal } from '../../workspace/guarded'
import { corpusPaths, listSlugs, workspacePath } from '../../workspace/paths'
import { type Handler, handle } from '../context'

export const handlers: Handler[] = [
  handle(corpusRoutes.list, (_input, { root }) => listSlugs(root, 'corpus')),

  handle(corpusRoutes.status, ({ corpus }, { root, quickPool, settings }) =>
    quickPool.run('corpusStatus', { corpus: { root, slug: corpus }, settings: settings() }),
  ),

  handle(corpusRoutes.rubric, ({ corpus }, { root }) => ({
    text: readRubricText(corpusPaths({ root, slug: corpus })),
    standard: defaultRubric(),
  })),

  handle(corpusRoutes.saveRubric, ({ corpus, text, was }, { root, emit }) => {
    const paths = corpusPaths({ root, slug: corpus })
    parseRubric(text)
    if (![was, text].includes(readRubricText(paths))) {
      throw new ProblemError({
        code: 'input.changed-meanwhile',
        file: workspacePath(root, paths.rubric),
        cause: 'The rubric was changed in another program while you were editing it here.',
        next: 'Copy what you want to keep, then discard your edits to see the other version.',
      })
    }
    writeIfChanged(paths.rubric, text)
    emit({ type: 'changed', scope: `corpus/${corpus}` })
    return null
  }),

  handle(corpusRoutes.report, ({ corpus }, { root }) => {
    const paths = corpusPaths({ root, slug: corpus })
    const report = readDerivedJson(paths.reportData, Report)
    const markdown = readBytes(paths.report)
    return (
      report && {
        report,
        file: workspacePath(root, paths.report),
        edited: markdown !== null && !hasIntactSeal(markdown),
      }
    )
  }),

  handle(corpusRoutes.passage, ({ span }, { root, quickPool }) => quickPool.run('readPassage', { root, span })),
]
