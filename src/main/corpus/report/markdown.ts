import type { Report, Statement } from '../../../shared/report'
import { codeSpan, escapeMarkdown } from '../../text/markdown'

function sentence({ text, cites }: Statement): string {
  return escapeMarkdown(text) + (cites.length > 0 ? ` (${cites.map(codeSpan).join(', ')})` : '')
}

const paragraph = (statements: Statement[]): string => statements.map(sentence).join(' ')
const list = (statements: Statement[]): string => statements.map((statement) => `- ${sentence(statement)}`).join('\n')

export function renderReport(report: Report): string {
  const blocks = [
    `# ${escapeMarkdown(report.title)}`,
    ...report.caveats.map((caveat) => `> ${escapeMarkdown(caveat)}`),
    report.question && `*${escapeMarkdown(report.question)}*`,
    paragraph(report.framing),
    '## Themes',
    ...report.themes.flatMap(({ name, reach, points }) => [
      `### ${escapeMarkdown(name)}`,
      sentence(reach),
      list(points),
    ]),
    report.themesNote && escapeMarkdown(report.themesNote),
    '## Minority view',
    paragraph(report.minority),
    '## Disputed items, for human review',
    list(report.disputed) || 'None.',
    '---',
    escapeMarkdown(report.countsLine),
  ]
  return `${blocks.filter(Boolean).join('\n\n')}\n`
}
