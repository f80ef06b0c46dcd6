import { Citations, DeskChoices, LastCheck } from '../../shared/api/memo'
import { usableSentences } from '../../shared/facts'
import type { Claim } from '../../shared/span'
import { readCheckedSummaries } from '../corpus/files/checked-file'
import { countedFrom } from '../corpus/report/counted'
import { memoPaths } from '../memos/memo'
import { splitSentences } from '../text/sentences'
import { readDerivedJson } from '../workspace/files'
import { listSlugs } from '../workspace/paths'
import { corpusOf, type Records } from './records'

/** A sentence whose sources are on record. `about` is the theme that it stands under. */
export type Known = Claim & { about?: string }

/** A statement of several sentences is also known by each of them. */
function withSentences(claim: Known): Known[] {
  const sentences = splitSentences(claim.text)
  return sentences.length > 1 ? [claim, ...sentences.map(({ text }) => ({ ...claim, text }))] : [claim]
}

function fromReport(records: Records, slug: string): Known[] {
  const report = records.report(slug)
  if (!report) return []
  const counts = [...report.caveats, report.themesNote ?? '', report.countsLine].map((text) =>
    countedFrom({ root: records.root, slug }, text),
  )
  const themes = report.themes.flatMap(({ name, reach, points }) => [{ ...reach, about: name }, ...points])
  // A finding with no passage to show still rests on the run that made it.
  const disputed = report.disputed.map((each) =>
    each.spans.length > 0 ? each : countedFrom({ root: records.root, slug }, each.text),
  )
  return [...report.framing, ...themes, ...report.minority, ...disputed, ...counts]
}

function fromMemo({ root }: Records, memo: string): Known[] {
  const paths = memoPaths(root, memo)
  const checked = (readDerivedJson(paths.lastCheck, LastCheck)?.claims ?? []).flatMap(
    ({ label, text, correction, evidence }) => {
      const sound = label === 'clean' ? text : correction
      // The checker's own list of counts is a scratch file; the span beside it names the real one.
      return sound ? [{ text: sound, spans: evidence.filter(({ file }) => !file.endsWith('-counts.txt')) }] : []
    },
  )
  return [...(readDerivedJson(paths.citations, Citations)?.claims ?? []), ...checked]
}

export function corporaOf(records: Records, file: string): string[] {
  const memo = /^memos\/([^/]+)\//.exec(file)?.[1]
  const own = corpusOf(file) ?? (memo && readDerivedJson(memoPaths(records.root, memo).choices, DeskChoices)?.corpus)
  return own ? [own] : listSlugs(records.root, 'corpus')
}

/** Where the sentences of a Markdown file may have come from, the likeliest first. The later ones are slow to read. */
export function knownFor(records: Records, file: string): (() => Known[])[] {
  const memo = /^memos\/([^/]+)\//.exec(file)?.[1]
  const corpora = corporaOf(records, file)
  const summaries = (slug: string): Known[] =>
    readCheckedSummaries({ root: records.root, slug }).flatMap((checked) => usableSentences(checked) ?? [])
  const shelves: [string, () => Known[]][] = [
    [
      `near/${file}`,
      () => [...corpora.flatMap((slug) => fromReport(records, slug)), ...(memo ? fromMemo(records, memo) : [])],
    ],
    [`summaries/${corpora}`, () => corpora.flatMap(summaries)],
  ]
  return shelves.map(
    ([key, read]) =>
      () =>
        records.once(key, () =>
          read()
            .filter(({ spans }) => spans.length > 0)
            .flatMap(withSentences),
        ),
  )
}
