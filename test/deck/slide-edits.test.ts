import { expect, test } from 'vitest'
import { seededRandom } from '../../src/main/text/random'
import {
  copySlide,
  insertSlide,
  moved,
  moveSlide,
  outlineOf,
  removeSlide,
  setValue,
} from '../../src/shared/slide-edits'

test('an edit leaves the rest of the file as its author wrote it', () => {
  const text = '{"title":"T",\n "slides": [ {"title":"One", "mine": 1.50},\n\n   {"title":"Two"} ] }'
  expect(setValue(text, ['slides', 0, 'title'], 'A "b" \\ $&')).toBe(text.replace('"One"', () => '"A \\"b\\" \\\\ $&"'))
  expect(moveSlide(text, 0, 1)).toBe(
    '{"title":"T",\n "slides": [ {"title":"Two"},\n\n   {"title":"One", "mine": 1.50} ] }',
  )
  expect(setValue(text, ['slides', 0, 'chart', 'title'], undefined)).toBe(text)
})

test('a broken source is not offered for editing, but its slides are still found', () => {
  expect(outlineOf('{"slides": [{"title": "One"}, {"title": ')).toMatchObject({
    isSound: false,
    slides: [{ start: 12 }, { start: 30 }],
  })
  for (const text of ['', '[]', '{"slides": {}}', '['.repeat(100_000)]) expect(outlineOf(text).isSound).toBe(false)
})

test.each([0, 2, '\t'])('random edits of a file indented by %j agree with the same edits of its data', (indent) => {
  const random = seededRandom(5)
  const pick = (count: number) => Math.floor(random() * count)
  let slides: Record<string, unknown>[] = [{ title: '},{"' }, { title: '夜', bullets: ['a'] }]
  let text = JSON.stringify({ slides, author: 'A' }, null, indent)
  for (let round = 0; round < 200; round++) {
    const [at, to] = [pick(slides.length), pick(slides.length)]
    const [field, value] = [
      ['title', 'notes', 'bullets'][pick(3)],
      [undefined, `line\n${round}`, [{ text: 'b' }]][pick(3)],
    ]
    const steps = [
      () => [moveSlide(text, at, to), moved(slides, at, to)],
      () => [copySlide(text, at), slides.toSpliced(at, 0, slides[at])],
      () => [insertSlide(text, at + 1, { notes: 'x\ny' }), slides.toSpliced(at + 1, 0, { notes: 'x\ny' })],
      () => (slides.length > 1 ? [removeSlide(text, at), slides.toSpliced(at, 1)] : [text, slides]),
      () => [setValue(text, ['slides', at, field], value), slides.with(at, { ...slides[at], [field]: value })],
    ] as (() => [string, typeof slides])[]
    ;[text, slides] = steps[pick(steps.length)]()
    expect(JSON.parse(text)).toEqual({ slides, author: 'A' })
  }
})
