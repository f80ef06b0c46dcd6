import { isTitle } from '../../master'
import { type ChartElement, type Element, leavesOf, type Paragraph, type Picture, type Scene } from '../../scene'
import { inlineMarkdown } from './text'

const literal = (text: string): string => text.replace(/[\\*`[\]<_]/g, '\\$&')
const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, ' ').trim()
/** A slide's words must not become a heading, a list or a rule of the document. */
const unmarked = (line: string): string =>
  line.replace(/^(?:[#>|~=+-]|\d+(?=[.)]))/, (start) => (/\d/.test(start) ? `${start}\\` : `\\${start}`))

function textBlock(paragraphs: Paragraph[]): string {
  const levels: number[] = []
  return paragraphs
    .map(({ runs, bullet, level }) => {
      const line = unmarked(oneLine(inlineMarkdown(runs)))
      if (!line) return ''
      while (levels.length > 0 && (!bullet || (levels.at(-1) ?? 0) >= level)) levels.pop()
      if (!bullet) return `\n${line}\n\n`
      return `${'    '.repeat(levels.push(level) - 1)}${'number' in bullet ? `${bullet.number}.` : '-'} ${line}\n`
    })
    .join('')
    .replace(/\n{3,}/g, '\n\n')
    .trim()
}

function grid([head = [], ...rows]: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => oneLine(cell).replaceAll('|', '\\|')).join(' | ')} |`
  return [head, head.map(() => '---'), ...rows].map(line).join('\n')
}

function chartBlock({ chart: { chart_kind, title, categories, series, x_title, y_title } }: ChartElement): string {
  const rows = series.some(({ data_points }) => data_points.length > 0)
    ? [
        ['Series', x_title ?? 'x', y_title ?? 'y', 'Size'],
        ...series.flatMap(({ name, data_points }) => data_points.map(({ x, y, size }) => [name, x, y, size])),
      ].map((row) => row.slice(0, chart_kind === 'bubble' ? 4 : 3))
    : [
        [x_title, ...series.map(({ name }) => name)],
        ...categories.map((name, at) => [name, ...series.map(({ values }) => values[at])]),
      ]
  const words = [title, y_title].filter(Boolean).join('; ')
  return `**Chart** (${chart_kind})${words && `: ${literal(oneLine(words))}`}\n\n${grid(rows.map((row) => row.map((cell) => literal(String(cell ?? '')))))}`
}

function blockOf(element: Element, keep: (picture: Picture) => string): string {
  if (element.kind === 'shape') return element.text ? textBlock(element.text.paragraphs) : ''
  if (element.kind === 'chart') return chartBlock(element)
  if (element.kind === 'table')
    return grid(
      element.rows.map(({ cells }) =>
        cells.map(({ text }) => text.paragraphs.map(({ runs }) => inlineMarkdown(runs)).join(' ')),
      ),
    )
  return element.kind === 'picture' && element.picture
    ? `![${literal(oneLine(element.alt ?? ''))}](<${keep(element.picture).replace(/[<>]/g, '\\$&')}>)`
    : ''
}

/** The deck as a document to read, search or draft from. */
export function deckMarkdown(title: string, scenes: Scene[], keep: (picture: Picture) => string): string {
  const slides = scenes.map(({ number, title: headline, elements, notes, hidden }) => {
    const leaves = leavesOf(elements)
    const heading = leaves.find(({ placeholder, role }) => (placeholder ? isTitle(placeholder) : role === 'title'))
    const blocks = leaves
      .filter((element) => element !== heading && element.placeholder?.type !== 'sldNum')
      .map((element) => blockOf(element, keep))
    const spoken = notes
      .split(/\n+/)
      .map((line) => unmarked(literal(line.trim())))
      .join('\n\n')
    return [
      `## Slide ${number}${headline && `: ${literal(oneLine(headline))}`}`,
      hidden && '*This slide is hidden.*',
      ...blocks,
      notes && `**Speaker notes:** ${spoken}`,
    ]
      .filter(Boolean)
      .join('\n\n')
  })
  return `# ${literal(oneLine(title))}\n\n${slides.join('\n\n---\n\n')}\n`
}
