import { expect, test } from 'vitest'
import { Scanner } from '../../../src/main/corpus/survey/scanner'
import { seededRandom } from '../../../src/main/text/random'
import { wordsOf } from '../../../src/main/text/words'
import { inventDocket } from '../../support/docket'
import { surveyTexts } from '../../support/survey'

const LETTER =
  'I oppose this plan. The library on Mill Lane is the only warm public room in our village, and pensioners spend their afternoons there. ' +
  'Schoolchildren do their homework at its tables, and job seekers have no other computer. Closing it would leave them all with nowhere to go.'
const EVIDENCE =
  'According to the County Records Office, 412 residents borrowed books in March, and 38 percent of them own no car. ' +
  'The nearest branch is 14 miles away, because the Stanmore branch shut in 2019, and the bus fare is $9 each way.'
const signed = (count: number) =>
  Array.from({ length: count }, (_, at) => `${LETTER}\n\nSincerely,\nReader Number${at}`)

test('twenty signed copies and one with new evidence are one group, and the evidence is judged for itself', () => {
  const texts = [
    ...signed(20),
    `${LETTER}\n\n${EVIDENCE}\n\nSincerely,\nAn invented reader`,
    'Please mend the roof of the swimming bath first.',
  ]
  const { details } = surveyTexts(texts)
  expect(details.map(({ group }) => group)).toEqual([...Array(21).fill(details[0].filename), null])
  expect(details.filter(({ copyOf }) => copyOf)).toHaveLength(19)
  expect(details[20].added?.map(({ start, end }) => texts[20].slice(start, end))).toEqual([EVIDENCE])
  expect(details[20].justification).toContain('38 percent')
  expect(details[20].novelty).toBeGreaterThan(Number(details[0].novelty) + 1)
  expect(details[20].stance).toBe('against')
})

test('a copy edited to say the opposite is not counted on the side of its letter', () => {
  const { details } = surveyTexts([...signed(5), LETTER.replace('I oppose', 'I support')])
  expect(details.map(({ stance }) => stance)).toEqual([...Array(5).fill('against'), 'for'])
})

test('a reference line under every comment makes no letter of short ones', () => {
  const line =
    '\nRe: Village Services Review: Opening Hours and Staffing of Branch Libraries and Reading Rooms (previously under Docket ID INV-2025-0003-0001 of the County Clerk)'
  const texts = [
    'Keep it.',
    'Keep it.',
    'Keep it.',
    'The heating bill is far too high for so few readers.',
    'My grandson learnt to read there during the long winter.',
  ]
  const { details } = surveyTexts(texts.map((text) => text + line))
  expect(details.map(({ group }) => group !== null)).toEqual([true, true, true, false, false])
})

test('stubs are no form letter, and a letter that quotes two campaigns does not join them', () => {
  const { details } = surveyTexts([
    ...Array(4).fill('See attached file(s)'),
    ...Array(3).fill(LETTER),
    ...Array(3).fill(EVIDENCE),
    `${LETTER} ${EVIDENCE}`,
  ])
  expect(details.slice(0, 4).map(({ status, group }) => [status, group])).toEqual(Array(4).fill(['stub', null]))
  expect(details[4].group).not.toBe(details[7].group)
})

test('copies with a word changed here and there are found, and nothing else joins them', () => {
  const random = seededRandom(3)
  const texts = [...inventDocket(150, { formLetters: 0 })]
    .map(({ comment }) => comment)
    .filter((text) => text.length > 700)
  const edited = texts.map((text) =>
    text
      .split(' ')
      .with(5 + Math.floor(random() * 60), 'changed')
      .join(' '),
  )
  const { details } = surveyTexts([...texts, ...edited])
  expect(new Set(details.map(({ group }) => group)).size).toBe(texts.length)
  expect(details.slice(texts.length).map(({ group }) => group)).toEqual(
    details.slice(0, texts.length).map(({ group }) => group),
  )
})

test('the scanner finds the same words as wordsOf', () => {
  const pieces = ['a', 'Z', 'é', 'e\u0301', 'Ж', '7', ' ', ' ', "'", '’', '-', '.', '\n', '渡', 'の', '𝐀', '😀', '½']
  const random = seededRandom(1)
  const scanner = new Scanner()
  for (let round = 0; round < 3000; round++) {
    const text = Array.from({ length: 12 }, () => pieces[Math.floor(random() * pieces.length)]).join('')
    const words = Array.from({ length: scanner.scan(text) }, (_, at) =>
      text.slice(scanner.starts[at], scanner.ends[at]),
    )
    expect(
      words.map((word) => word.toLowerCase().replaceAll('’', "'")),
      text,
    ).toEqual(wordsOf(text))
  }
})
