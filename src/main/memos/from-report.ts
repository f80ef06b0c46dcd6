import type { Citations, StartedMemo } from '../../shared/api/memo'
import { ProblemError } from '../../shared/problem'
import { Report } from '../../shared/report'
import { readManifest } from '../corpus/files/items'
import { codeSpan, escapeMarkdown } from '../text/markdown'
import { readDerivedJson, readText, toJson } from '../workspace/files'
import { unsealed } from '../workspace/guarded'
import { type CorpusRef, corpusPaths } from '../workspace/paths'
import { startMemo } from './memo'

const CITATION = / \((`+ ?[^`\n].*?`)\)(?=\s|$)/g

/** Starts from corpus-report.md as it stands, the user's edits included, with each citation made a footnote. */
export function memoFromReport(corpus: CorpusRef): StartedMemo {
  const paths = corpusPaths(corpus)
  const [markdown, report] = [readText(paths.report), readDerivedJson(paths.reportData, Report)]
  if (markdown === null || !report)
    throw new ProblemError({
      code: 'input.no-report',
      file: paths.report,
      cause: 'This corpus has no report yet.',
      next: 'Run it to the end, then start the memo.',
    })
  const items = new Map(readManifest(paths).items.map((item) => [codeSpan(item.filename), item]))
  const notes: string[] = []
  const body = unsealed(markdown).replace(CITATION, (whole, names: string) => {
    const cited = names.split(/(?<=`), (?=`)/).map((name) => {
      const item = items.get(name)
      const facts = [item?.author, item?.title, item?.date].flatMap((fact) => (fact ? escapeMarkdown(fact) : []))
      return item && [...facts, name].join(', ')
    })
    return cited.every(Boolean) ? `[^${notes.push(`${cited.join('; ')}.`)}]` : whole
  })
  const { framing, themes, minority, disputed } = report
  const citations: Citations = {
    corpus: corpus.slug,
    claims: [...framing, ...themes.flatMap(({ reach, points }) => [reach, ...points]), ...minority, ...disputed],
  }
  const draft = [body.trimEnd(), ...notes.map((note, at) => `[^${at + 1}]: ${note}`)].join('\n\n')
  const memo = startMemo(corpus.root, corpus.slug, `${draft}\n`, {
    'citations.json': toJson(citations),
    'desk.json': toJson({ corpus: corpus.slug, dismissed: [] }),
  })
  return { memo, warnings: [] }
}
