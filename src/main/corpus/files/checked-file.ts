import { join } from 'node:path'
import { diffWords } from 'diff'
import { CheckedSummary, FAULT_NAMES, type Finding, paragraphOf, usableSentences } from '../../../shared/facts'
import { compareText } from '../../text/hash'
import { codeSpan, escapeMarkdown, splitFrontMatter, withFrontMatter } from '../../text/markdown'
import { listFolder, readText } from '../../workspace/files'
import { latestPath } from '../../workspace/guarded'
import { type CorpusPaths, type CorpusRef, corpusPaths } from '../../workspace/paths'
import { readDecisions } from './decisions'
import { summaryHash, summaryParagraph } from './summary-file'

const VERDICTS = {
  accept: 'You accepted the corrections.',
  keep: 'You kept the summary as it was.',
  exclude: 'You left this item out of the report.',
}
const OUTCOMES = {
  clean: 'Neither checker found anything material.',
  'agreed-issue': 'Both checkers found the same fault, and it has been corrected.',
  disputed: 'Only one checker made a material finding, so this is held until you decide.',
}

export function checkedPath(paths: CorpusPaths, filename: string): string {
  return join(paths.checked, `${filename}.md`)
}

function diffMarkdown(before: string, after: string): string {
  const parts = diffWords(before, after).map(({ value, added, removed }) => {
    const mark = added ? '**' : removed ? '~~' : ''
    return value.replace(/\S(?:.*\S)?/s, (words) => mark + escapeMarkdown(words) + mark)
  })
  return parts.join('').replaceAll('~~**', '~~ **')
}

function findingLines({ findings }: CheckedSummary, checker: Finding['checker']): string {
  const lines = findings
    .filter((finding) => finding.checker === checker)
    .map(({ claim, kind, material, agreed, explanation, evidence }) => {
      const weight = agreed ? 'both checkers' : material ? 'this checker only' : 'a note'
      return `- **${FAULT_NAMES[kind]}** (sentence ${claim + 1}, ${weight}). ${escapeMarkdown(explanation)}${evidence ? `\n  > ${escapeMarkdown(evidence.quote)}` : ''}`
    })
  return lines.join('\n') || 'Nothing found.'
}

export function renderChecked(checked: CheckedSummary): string {
  const { label, engine, verdict, summary, findings, corrected, proposed } = checked
  const [original, folded, offered] = [paragraphOf(summary.sentences), paragraphOf(corrected), paragraphOf(proposed)]
  const sections = [
    `# ${codeSpan(summary.filename)}: ${label}`,
    verdict ? VERDICTS[verdict] : OUTCOMES[label],
    `## Summary\n\n${summaryParagraph(usableSentences(checked) ?? corrected, summary)}`,
    folded !== original && `## Agreed corrections\n\n${diffMarkdown(original, folded)}`,
    offered !== folded && `## Corrections that one checker proposes\n\n${diffMarkdown(folded, offered)}`,
    `## Checker A: wrong, misattributed, unsupported\n\n${findingLines(checked, 'A')}`,
    `## Checker B: missing context, overstatement\n\n${findingLines(checked, 'B')}`,
  ]
  // Most summaries need no correction, and their sentences are not stored three times over.
  const mends = findings.some(({ material }) => material) ? { corrected, proposed } : {}
  return withFrontMatter(
    { label, engine, verdict, summary, findings, ...mends },
    `${sections.filter(Boolean).join('\n\n')}\n`,
  )
}

const Stored = CheckedSummary.partial({ corrected: true, proposed: true })

export function readChecked(
  paths: CorpusPaths,
  filename: string,
  { verdicts } = readDecisions(paths),
): CheckedSummary | null {
  const stored = Stored.safeParse(splitFrontMatter(readText(latestPath(checkedPath(paths, filename))) ?? '').data).data
  if (stored?.summary.filename !== filename) return null
  const { sentences } = stored.summary
  const decided = verdicts[filename]
  return {
    corrected: sentences,
    proposed: sentences,
    ...stored,
    verdict: decided?.summary === summaryHash(stored.summary) ? decided.verdict : null,
  }
}

export function readCheckedSummaries(corpus: CorpusRef): CheckedSummary[] {
  const paths = corpusPaths(corpus)
  const decisions = readDecisions(paths)
  const names = listFolder(paths.checked)
    .filter((entry) => entry.isFile() && entry.name.endsWith('.md'))
    .map(({ name }) => name.slice(0, -3))
  return names.sort(compareText).flatMap((filename) => readChecked(paths, filename, decisions) ?? [])
}
