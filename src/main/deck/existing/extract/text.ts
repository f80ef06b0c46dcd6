import type { RichParagraph, Segment } from '../../../../shared/slide-elements'
import { clamp } from '../../geometry/boxes'
import { piecesOf } from '../../layout/inline'
import type { TextLevel } from '../../master'
import type { Paragraph, Run, RunStyle } from '../../scene'
import { defined } from '../../style/look'
import { alike, colourValue, rounded, unless } from './values'

// Text as Markdown where that says all there is to say, and else as paragraphs that state what differs from their base.

/** What a paragraph of this level looks like if its source says nothing. */
export type Base = (level: number) => Partial<TextLevel>

/** Programs cut a run wherever a word was corrected. */
export function joinedRuns(runs: Run[], by: (run: Run) => unknown = (run) => ({ ...run, text: '' })): Run[] {
  const joined: Run[] = []
  for (const run of runs) {
    const last = joined.at(-1)
    if (last && alike(by(last), by(run))) last.text += run.text
    else joined.push({ ...run })
  }
  return joined
}

/** `base` is the emphasis that needs no marks. */
export function inlineMarkdown(runs: Run[], base: Partial<RunStyle> = {}): string {
  return joinedRuns(runs, ({ bold, italic, link }) => ({ bold, italic, link }))
    .map(({ text, bold, italic, link }) => {
      const core = text.trim()
      if (!core) return text
      const mark = (bold && !base.bold ? '**' : '') + (italic && !base.italic ? '*' : '')
      const words = mark + core.replace(/[\\*`[\]]|<(?=[\w/!?])|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&') + mark
      const address = link?.replace(/[\s()<>\\]/g, (sign) => `%${sign.charCodeAt(0).toString(16).padStart(2, '0')}`)
      return text.replace(core, () => (address ? `[${words}](${address})` : words))
    })
    .join('')
}

function segmentOf(
  { text, font, size, colour, bold, italic, underline, capitals, link }: Run,
  base: Partial<RunStyle>,
): Segment {
  return {
    text,
    ...defined({
      font: unless(font.family, base.font?.family),
      size: unless(rounded(clamp(size, 1, 1000), 1), base.size),
      color: link ? undefined : unless(colourValue(colour), base.colour && colourValue(base.colour)),
      bold: unless(bold, base.bold),
      italic: unless(italic, base.italic),
      underline: link ? undefined : unless(Boolean(underline), base.underline),
      capitals: unless(Boolean(capitals), base.capitals),
      hyperlink: link,
    }),
  }
}

const markOf = (bullet: Paragraph['bullet'] | undefined): string | undefined =>
  bullet ? ('number' in bullet ? 'number' : `mark ${bullet.character}`) : undefined

export function richParagraphs(paragraphs: Paragraph[], baseOf: Base): RichParagraph[] {
  return paragraphs.map(({ level, bullet, align, margin, indent, spaceBefore, spaceAfter, lineSpacing, runs }) => {
    const base = baseOf(level)
    const isOwnMark = markOf(bullet) !== markOf(base.bullet)
    const kind = !bullet ? 'none' : 'number' in bullet ? 'number' : 'bullet'
    const isSet = isOwnMark || (base.margin === undefined && level > 0)
    const inches = (value: number, usual = 0): number | undefined =>
      isSet || !alike(value, usual) ? rounded(clamp(value, -56, 56)) : undefined
    const points = (value: number, usual = 0): number | undefined =>
      alike(value, usual) ? undefined : rounded(clamp(value, 0, 1500), 1)
    return {
      ...defined({
        level: level || undefined,
        alignment: unless(align, base.align ?? 'left'),
        list: isOwnMark ? kind : undefined,
        bullet: isOwnMark && bullet && 'character' in bullet ? bullet.character : undefined,
        start_at: isOwnMark && bullet && 'number' in bullet ? unless(clamp(bullet.number, 1, 32767), 1) : undefined,
        margin: inches(Math.max(0, margin), base.margin),
        indent: inches(indent, base.indent),
        space_before: points(spaceBefore, base.spaceBefore),
        space_after: points(spaceAfter, base.spaceAfter),
        line_spacing: unless(clamp(rounded(lineSpacing), 0.1, 4), base.lineSpacing ?? 1),
      }),
      segments: joinedRuns(runs).map((run) => segmentOf(run, base)),
    } as RichParagraph
  })
}

/** One paragraph as Markdown, if reading that back gives the same paragraph. Its level is left to the caller. */
export function asMarkdown(paragraph: Paragraph, baseOf: Base): string | undefined {
  const base = baseOf(paragraph.level)
  const [{ segments, level: _, ...own }] = richParagraphs([paragraph], baseOf) as [RichParagraph]
  const isPlain = segments.every(
    ({ text: _text, hyperlink: _link, bold, italic, ...rest }) =>
      bold !== false && italic !== false && Object.keys(rest).length === 0,
  )
  if (!isPlain || Object.keys(own).length > 0) return undefined
  const markdown = inlineMarkdown(paragraph.runs, base).trim()
  const words = (pieces: { text: string }[]): string =>
    pieces
      .map(({ text }) => text)
      .join('')
      .trim()
  return words(piecesOf(markdown)) === words(paragraph.runs) ? markdown : undefined
}

/** A whole text as lines of Markdown, if none of them would be taken for a list item or split in two. */
export function asLines(paragraphs: Paragraph[], baseOf: Base): string | undefined {
  const lines = paragraphs.map((paragraph) => (paragraph.level === 0 ? asMarkdown(paragraph, baseOf) : undefined))
  return lines.every((line) => line !== undefined && !/\n|^(?:[-*+•‣◦▪]|\d+[.)])\s/.test(line))
    ? lines.join('\n')
    : undefined
}

/** The style that most of the text has. */
export function usualRun(paragraphs: Paragraph[]): Run | undefined {
  const runs = paragraphs.flatMap(({ runs }) => runs)
  return runs.toSorted((a, b) => Number(Boolean(a.link)) - Number(Boolean(b.link)) || b.text.length - a.text.length)[0]
}
