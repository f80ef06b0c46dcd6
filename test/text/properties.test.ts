import { describe, expect, it } from 'vitest'
import { coversDate, datesOf } from '../../src/main/text/dates'
import { isSurelyName, namesOf } from '../../src/main/text/names'
import { figuresOf, sameFigure } from '../../src/main/text/numbers'
import { seededRandom } from '../../src/main/text/random'
import { clipped, splitIntoParts, splitSentences } from '../../src/main/text/sentences'
import { locateQuote, relocate, spanAt } from '../../src/main/text/spans'

const PIECES =
  `the ferry Dr. Lee U.S. Navy paid $4.50 30. 1,200 twenty-one million % e.g. No. 5 “quoted.” (aside) … ?! - 1. # | 🙂 İ ß é 渡し船。 March 3 2025 of It But`
    .split(' ')
    .concat(['\n', '\n\n', '\r\n', '\t', '\u00a0', '.', ','])

function* texts(seed: number, count = 300) {
  const random = seededRandom(seed)
  const below = (limit: number) => Math.floor(random() * limit)
  for (let made = 0; made < count; made++)
    yield {
      below,
      text: Array.from({ length: 1 + below(40) }, () => PIECES[below(PIECES.length)] + (below(6) ? ' ' : '')).join(''),
    }
}

describe.each([
  ['sentences', splitSentences],
  ['figures', figuresOf],
  ['names', namesOf],
  ['dates', datesOf],
])('%s', (_name, find) => {
  it('are slices of the text, in order and apart', () => {
    let seen = 0
    for (const { text } of texts(1)) {
      let last = 0
      for (const { start, end, text: found } of find(text)) {
        expect(text.slice(start, end)).toBe(found)
        expect(start).toBeGreaterThanOrEqual(last)
        expect(end).toBeGreaterThan(start)
        last = end
        seen++
      }
    }
    expect(seen).toBeGreaterThan(5)
  })
})

describe('sentences', () => {
  it.each([
    ['The count was 30. It rose later.', 2],
    ['Dr. Lee of the U.S. Navy paid $4.50.', 1],
    ['See No. 5, e.g. the night boat. It is late.', 2],
    ['She moved to the U.S. Then she left.', 2],
    ['The boat leaves at 9 p.m. every night.', 1],
    ['船が出た。雨だ。', 2],
  ])('%s has %i', (text, count) => expect(splitSentences(text)).toHaveLength(count))

  it('lose no word', () => {
    const words = (text: string) => text.match(/\p{L}{2,}/gu) ?? []
    for (const { text } of texts(2))
      expect(splitSentences(text).flatMap((each) => words(each.text))).toEqual(words(text))
  })

  it('are cut into parts that fit and add up, and clipped to whole characters', () => {
    for (const { text, below } of texts(3)) {
      const limit = 5 + below(60)
      const parts = splitIntoParts(text, limit).map(({ start, end }) => text.slice(start, end))
      expect(parts.join('')).toBe(text)
      expect(parts.filter((part) => part.length > limit || !part.isWellFormed())).toEqual([])
      expect(clipped(text, limit).length).toBeLessThanOrEqual(limit)
      expect(clipped(text, limit).isWellFormed()).toBe(true)
    }
  })
})

describe('figures', () => {
  const SMALL =
    'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
      ' ',
    )
  const TENS = '- - twenty thirty forty fifty sixty seventy eighty ninety'.split(' ')
  function spelt(n: number): string {
    if (n < 20) return SMALL[n]
    const [size, head, joint] =
      n < 100
        ? [10, TENS[Math.floor(n / 10)], '-']
        : n < 1000
          ? [100, `${spelt(Math.floor(n / 100))} hundred`, ' and ']
          : [1000, `${spelt(Math.floor(n / 1000))} thousand`, ' ']
    return n % size ? head + joint + spelt(n % size) : head
  }

  it('have one value however they are written', () => {
    const random = seededRandom(4)
    for (let made = 0; made < 400; made++) {
      const n = 2 + Math.floor(random() ** 4 * 999_000)
      for (const written of [String(n), n.toLocaleString('en-US'), n.toLocaleString('fr-FR'), spelt(n)])
        expect(
          figuresOf(`We counted ${written} boats.`).map(({ value }) => value),
          written,
        ).toEqual([n])
    }
  })

  it.each([
    ['$1.2 million', '1,200,000 dollars', true],
    ['USD 3bn', '$3 billion', true],
    ['half a million', '500,000', true],
    ['a dozen', '12', true],
    ['12 per cent', '12%', true],
    ['$12', '12%', false],
    ['1.5', '15', false],
  ])('%s and %s: the same is %s', (a, b, same) => expect(sameFigure(figuresOf(a)[0], figuresOf(b)[0])).toBe(same))
})

it('reads one date in every spelling, and no other day', () => {
  const random = seededRandom(5)
  for (let made = 0; made < 100; made++) {
    const date = new Date(Date.UTC(1990, 0, 1 + Math.floor(random() * 15_000)))
    const day = { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() }
    const spellings = ['en-US', 'en-GB'].flatMap((locale) =>
      (['long', 'short', 'numeric'] as const).map((month) =>
        date.toLocaleDateString(locale, { timeZone: 'UTC', year: 'numeric', month, day: 'numeric' }),
      ),
    )
    for (const written of [date.toISOString().slice(0, 10), ...spellings]) {
      const [{ readings }] = datesOf(`It began on ${written}.`)
      expect(coversDate(readings, [day]), written).toBe(true)
      expect(coversDate(readings, [{ ...day, day: 13 + ((day.day + 1) % 15) }]), written).toBe(false)
    }
  }
  expect(datesOf('They may march, and 5 may not.')).toEqual([])
})

it('tells a name from the first word of a sentence', () => {
  const sure = (text: string) =>
    namesOf(text)
      .filter(isSurelyName)
      .map((name) => name.text)
  expect(sure('Fares rose, the Port of Ilmar told Dr Vale and the EPA.')).toEqual(['Port of Ilmar', 'Dr Vale', 'EPA'])
  expect(sure('The Harbour Board met.')).toEqual(['Harbour Board'])
})

describe('spans', () => {
  it('find a quotation whatever its spacing, case and quotation marks', () => {
    for (const { text, below } of texts(6)) {
      const start = below(text.length)
      const quote = text.slice(start, start + 1 + below(30)).trim()
      if (quote === '') continue
      const retyped = quote
        .replace(/\s+/g, '  ')
        .replace(/[“”]/g, '"')
        .replace(/[a-z]/g, (letter) => letter.toUpperCase())
      const found = locateQuote(text, retyped)
      const fold = (words: string) => words.replace(/\s/g, '').replace(/[“”]/g, '"').replaceAll('İ', 'i').toLowerCase()
      expect(fold(text.slice(found?.start, found?.end))).toBe(fold(quote))
    }
    expect(locateQuote('It cost 40.', 'It cost 4.0')).toBeNull()
  })

  it('follow their words when the text moves, and go stale when it changes', () => {
    for (const { text } of texts(7, 100)) {
      const whole = `${text} The keel is sound. ${text}`
      const span = spanAt('a.txt', whole, { start: text.length + 1, end: text.length + 19 })
      expect(relocate(`Preface. ${whole}`, span)).toEqual({ start: span.start + 9, end: span.end + 9 })
      expect(relocate(whole.replace('sound', 'split'), span)).toBeNull()
    }
  })

  it('stay with the nearest of several like passages', () => {
    const text = 'We agree. Something else entirely. We agree.'
    expect(relocate(`So. ${text}`, spanAt('a.txt', text, { start: 35, end: 44 }))).toEqual({ start: 39, end: 48 })
  })
})
