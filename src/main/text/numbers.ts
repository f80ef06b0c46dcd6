import type { Range } from '../../shared/span'

export type Figure = Range & {
  text: string
  value: number
  unit: 'percent' | 'money' | 'year' | 'plain'
  spelled: boolean
}

const SMALL = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen`.split(/\s+/)
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ')
const SCALES: Record<string, number> = {
  hundred: 1e2,
  thousand: 1e3,
  k: 1e3,
  million: 1e6,
  m: 1e6,
  billion: 1e9,
  bn: 1e9,
  b: 1e9,
  trillion: 1e12,
}
const SPELLED = `(?:${TENS.join('|')})(?:[- ](?:${SMALL.slice(1, 10).join('|')}))?|${SMALL.join('|')}`
const FIGURE = new RegExp(
  `(?<money>[$€£]\\s?)?(?<![\\p{L}\\p{N}])(?:(?<digits>\\d{1,3}(?:,\\d{3})+(?:\\.\\d+)?|\\d+(?:\\.\\d+)?)|(?<spelled>${SPELLED})\\b)` +
    `(?<scale>(?:\\s(?:hundred|thousand|million|billion|trillion)\\b)+|(?:k|bn)\\b|(?<=[$€£][\\d.,]+)[mb]\\b)?` +
    `(?<unit>\\s?%|\\sper\\s?cent\\b|\\s(?:dollars|euros)\\b)?`,
  'giu',
)

function spelledValue(words: string): number {
  return words
    .toLowerCase()
    .split(/[- ]/)
    .reduce((sum, word) => sum + (TENS.includes(word) ? 20 + 10 * TENS.indexOf(word) : SMALL.indexOf(word)), 0)
}

/** Every figure in a text, by value, so that "$1.2 million" and "1,200,000 dollars" are the same one. */
export function figuresOf(text: string): Figure[] {
  const figures: Figure[] = []
  for (const match of text.matchAll(FIGURE)) {
    const { money, digits, spelled = '', scale, unit } = match.groups ?? {}
    // "One" is a pronoun far more often than it is a figure.
    if (/^one$/i.test(spelled) && !scale && !unit) continue
    let value = digits ? Number(digits.replaceAll(',', '')) : spelledValue(spelled)
    for (const word of scale?.trim().toLowerCase().split(/\s/) ?? []) value *= SCALES[word] ?? 1
    const isYear = /^(?:1[6-9]|20)\d\d$/.test(match[0])
    figures.push({
      start: match.index,
      end: match.index + match[0].length,
      text: match[0],
      value: Number(value.toPrecision(12)),
      unit: /%|cent/i.test(unit ?? '') ? 'percent' : money || unit ? 'money' : isYear ? 'year' : 'plain',
      spelled: !digits,
    })
  }
  return figures
}

export function sameFigure(a: Figure, b: Figure): boolean {
  const clash = a.unit !== b.unit && a.unit !== 'plain' && b.unit !== 'plain'
  return a.value === b.value && !clash
}
