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
  dozen: 12,
  hundred: 1e2,
  thousand: 1e3,
  k: 1e3,
  million: 1e6,
  mn: 1e6,
  m: 1e6,
  billion: 1e9,
  bn: 1e9,
  b: 1e9,
  trillion: 1e12,
  tn: 1e12,
}
const SCALE = '(?:dozen|hundred|thousand|million|billion|trillion)\\b'
const UNDER_100 = `(?:(?:${TENS.join('|')})(?:[- ](?:${SMALL.slice(1, 10).join('|')}))?|${SMALL.join('|')})\\b`
const UNDER_1000 = `${UNDER_100}(?: hundred\\b(?:(?: and)? ${UNDER_100})?)?`
const SPELLED = `${UNDER_1000}(?: thousand(?: and)? ${UNDER_1000})?|(?:half )?a(?= ${SCALE})`
// Thin and no-break spaces group thousands; an ordinary space more often stands between two figures.
const DIGITS =
  '\\d{1,3}(?:[,\\u00a0\\u202f\\u2009]\\d{3})+(?!\\d)(?:\\.\\d+)?|\\d+(?:\\.\\d+)?|(?<!\\.)\\.\\d+(?=\\s?%)'
const FIGURE = new RegExp(
  `(?<money>[$€£¥]\\s?|\\b(?:USD|EUR|GBP)\\s?)?(?:(?<=USD|EUR|GBP)|(?<![\\p{L}\\p{N}]))(?:(?<digits>${DIGITS})|(?<spelled>${SPELLED}))` +
    `(?<scale>(?:[\\s-]${SCALE})+|(?:k|\\s?[bmt]n)\\b|(?<=[$€£][\\d.,]+)[mb]\\b)?` +
    `(?<unit>\\s?%|[\\s-]per\\s?cent\\b|\\s(?:dollars?|euros?|USD|EUR|GBP)\\b)?`,
  'giu',
)

function spelledValue(words: string): number {
  if (/a$/i.test(words)) return words.length > 1 ? 0.5 : 1
  let [thousands, rest] = [0, 0]
  for (const word of words.toLowerCase().split(/[- ]/)) {
    if (word === 'thousand') [thousands, rest] = [rest, 0]
    else if (word === 'hundred') rest *= 100
    else if (word !== 'and') rest += TENS.includes(word) ? 20 + 10 * TENS.indexOf(word) : SMALL.indexOf(word)
  }
  return thousands * 1000 + rest
}

/** Every figure in a text, by value, so that "$1.2 million" and "1,200,000 dollars" are the same one. */
export function figuresOf(text: string): Figure[] {
  const figures: Figure[] = []
  for (const match of text.matchAll(FIGURE)) {
    const { money, digits, spelled = '', scale, unit } = match.groups ?? {}
    // "One" is a pronoun far more often than it is a figure.
    if (/^one$/i.test(spelled) && !scale && !unit) continue
    let value = digits ? Number(digits.replace(/[^\d.]/g, '')) : spelledValue(spelled)
    for (const word of scale?.toLowerCase().match(/\w+/g) ?? []) value *= SCALES[word] ?? 1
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
