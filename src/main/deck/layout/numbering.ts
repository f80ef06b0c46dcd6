import type { Paragraph } from '../scene'

const NUMERALS: [value: number, letters: string][] = [
  [1000, 'm'],
  [900, 'cm'],
  [500, 'd'],
  [400, 'cd'],
  [100, 'c'],
  [90, 'xc'],
  [50, 'l'],
  [40, 'xl'],
  [10, 'x'],
  [9, 'ix'],
  [5, 'v'],
  [4, 'iv'],
  [1, 'i'],
]

function roman(number: number): string {
  const [value, letters] = NUMERALS.find(([each]) => each <= number) ?? []
  return value ? letters + roman(number - value) : ''
}

/** An item's number in one of DrawingML's schemes, such as `alphaLcParenR` for a). */
export function numberLabel(number: number, scheme = 'arabicPeriod'): string {
  if (scheme.startsWith('circleNum') && number >= 1 && number <= 20) return String.fromCharCode(0x245f + number)
  const isSmall = number >= 1 && number < 400
  const mark =
    isSmall && scheme.startsWith('alpha')
      ? String.fromCharCode(97 + ((number - 1) % 26)).repeat(Math.ceil(number / 26))
      : isSmall && scheme.startsWith('roman')
        ? roman(number)
        : String(number)
  const cased = scheme.includes('Uc') ? mark.toUpperCase() : mark
  if (scheme.endsWith('ParenBoth')) return `(${cased})`
  return cased + (scheme.endsWith('ParenR') ? ')' : scheme.endsWith('Plain') ? '' : '.')
}

/** Counts the items of numbered lists, each of which comes with the number that its list starts at. */
export function numbered(paragraphs: Paragraph[]): Paragraph[] {
  const counts: (number | undefined)[] = []
  return paragraphs.map((paragraph) => {
    const { level, bullet, runs } = paragraph
    if (!runs.some(({ text }) => text)) return paragraph
    counts.length = level + 1
    const number = bullet && 'number' in bullet ? (counts[level] ?? bullet.number - 1) + 1 : undefined
    counts[level] = number
    return bullet && number !== undefined ? { ...paragraph, bullet: { ...bullet, number } } : paragraph
  })
}
