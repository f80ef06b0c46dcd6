import type { ILevelsOptions, IParagraphStyleOptions, IStylesOptions } from 'docx'

// Lengths are in twentieths of a point, and type sizes in half points.

export const INDENT = 400
export const MARGIN = 1440
export const RULE = 'C3C9D2'
export const SHADE = 'F0F2F5'
const [INK, SOFT, ACCENT, MONO] = ['1B1F24', '565F6B', '17406F', 'Consolas']

/** Letter where people print on it, and A4 everywhere else. */
export function pageSize(locale = Intl.DateTimeFormat().resolvedOptions().locale): { width: number; height: number } {
  return /-(?:US|CA|MX|PH)\b/.test(locale) ? { width: 12240, height: 15840 } : { width: 11906, height: 16838 }
}

function heading(outlineLevel: number, size: number, before: number): Omit<IParagraphStyleOptions, 'id'> {
  return {
    run: { size, bold: true, color: outlineLevel < 3 ? ACCENT : INK },
    paragraph: { outlineLevel, keepNext: true, keepLines: true, spacing: { before, after: 100, line: 240 } },
  }
}

const based = { basedOn: 'Normal', quickFormat: true }

/** Everything is a named style, so that one change in Word reaches the whole document. */
export const STYLES: IStylesOptions = {
  default: {
    document: { run: { font: 'Calibri', size: 22, color: INK }, paragraph: { spacing: { after: 140, line: 271 } } },
    heading1: heading(0, 40, 320),
    heading2: heading(1, 28, 320),
    heading3: heading(2, 24, 240),
    heading4: heading(3, 22, 200),
    heading5: heading(4, 22, 160),
    heading6: heading(5, 20, 160),
    listParagraph: { paragraph: { spacing: { after: 70 } } },
    footnoteText: { run: { size: 18 }, paragraph: { spacing: { after: 40, line: 240 } } },
  },
  paragraphStyles: [
    { id: 'Normal', name: 'Normal', quickFormat: true },
    {
      ...based,
      id: 'Quote',
      name: 'Quote',
      run: { color: SOFT },
      paragraph: { indent: { left: INDENT }, border: { left: { style: 'single', size: 12, space: 10, color: RULE } } },
    },
    {
      ...based,
      id: 'CodeBlock',
      name: 'Code Block',
      run: { font: MONO, size: 18 },
      paragraph: { spacing: { line: 240 }, shading: { type: 'clear', fill: SHADE } },
    },
    {
      ...based,
      id: 'TableText',
      name: 'Table Text',
      run: { size: 20 },
      paragraph: { spacing: { after: 0, line: 240 } },
    },
    {
      id: 'TableHeading',
      name: 'Table Heading',
      basedOn: 'TableText',
      run: { bold: true },
      paragraph: { keepNext: true },
    },
    { ...based, id: 'Footer', name: 'footer', run: { size: 18, color: SOFT }, paragraph: { alignment: 'right' } },
  ],
  characterStyles: [{ id: 'Code', name: 'Code', run: { font: MONO, size: 18 } }],
}

export const LIST_DEPTH = 9

export function listLevels(ordered: boolean, start: number): ILevelsOptions[] {
  return Array.from({ length: LIST_DEPTH }, (_, level) => ({
    level,
    start,
    format: ordered ? 'decimal' : 'bullet',
    text: ordered ? `%${level + 1}.` : level % 2 === 0 ? '•' : '–',
    style: { paragraph: { indent: { left: INDENT * (level + 1), hanging: INDENT - 60 } } },
  }))
}
