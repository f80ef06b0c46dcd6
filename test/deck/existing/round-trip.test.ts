import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { imageSize } from 'image-size'
import { expect, onTestFinished, test, vi } from 'vitest'
import { parse } from 'yaml'
import { buildFile } from '../../../src/main/deck/build'
import { checkDeck } from '../../../src/main/deck/check/check'
import { extractDeck } from '../../../src/main/deck/existing/extract/extract'
import { openPresentation } from '../../../src/main/deck/ooxml/presentation'
import { CheckOptions } from '../../../src/shared/api/deck-check'
import { read } from '../../support/workspace'
import { looseEnds, sampleDeck, slideBytes } from './sample'

const edit = (file: string, from: string, to: string) => writeFileSync(file, read(file).replace(from, to))

test('a deck becomes a source that builds it again, and what cannot be rebuilt is named', async () => {
  const { root, file } = await sampleDeck()
  const [before, out] = [readFileSync(file), join(root, 'next/slides.json')]
  const { warnings } = await extractDeck({ root, file, out })
  expect(warnings.map(({ cause }) => cause).join('\n')).toMatch(
    /Slide 1: a link on a shape.*Slide 5: the freeform “Wave”.*Slide 5: the SmartArt “Steps”/s,
  )
  const { slides } = JSON.parse(read(out))
  expect(slides[1]).toMatchObject({
    title: 'Riders rose by a third',
    section: 'Start',
    notes: 'Say it slowly.',
    bullets: ['Fares **held** at 2\\*3', { text: 'See [the timetable](https://example.com/times)', level: 1 }],
  })
  expect(slides[2].elements.at(-1)).toMatchObject({
    chart_type: 'column_clustered',
    categories: ['7 pm', '9 pm'],
    series: [{ name: 'Boardings', values: [120, 190] }],
  })
  const [table, image, group] = slides[3].elements
  expect(table.rows[0].cells[0]).toMatchObject({ text: 'Late riders', merge_right: 1 })
  expect(read(join(root, 'next', image.path))).toContain('<svg')
  expect(group.elements).toMatchObject([
    { shape: 'oval', text: 'Pier', fill: { theme: '@accent_2', brightness: 0.4 } },
    { type: 'connector', end_x: 8, tail_end: 'arrow' },
  ])
  expect(JSON.stringify(slides[4])).toMatch(/High tide.*Board.*Moor/)

  const built = await buildFile({ root, source: out })
  expect(built).toMatchObject({ slides: 5, errors: [] })
  expect(built.warnings.map(({ code }) => code)).toContain('deck.off-slide')
  expect(looseEnds(await openPresentation(built.file))).toEqual([])
  edit(out, image.path, 'gone.png')
  expect((await buildFile({ root, source: out })).errors).toMatchObject([{ code: 'deck.missing-asset' }])

  await expect(extractDeck({ root, file, out })).rejects.toMatchObject({ problem: { code: 'usage.exists' } })
  await extractDeck({ root, file, out, force: true })
  expect(read(join(root, 'next/replaced-1/slides.json'))).toContain('gone.png')
  const markdown = read((await extractDeck({ root, file, out: join(root, 'talk.md') })).out)
  for (const part of [
    '## Slide 2: Riders rose by a third',
    '- Fares **held**',
    '| 9 pm | 190 |',
    '![The boat]',
    '**Speaker notes:** Say it slowly.',
  ])
    expect(markdown).toContain(part)
  expect(readFileSync(file).equals(before)).toBe(true)
})

test('an update rebuilds the chosen slide alone, and keeps a backup each time', async () => {
  const { root, file } = await sampleDeck()
  const [bytes, before, source] = [readFileSync(file), await openPresentation(file), join(root, 'content')]
  await extractDeck({ root, file, out: source, slides: '3' })
  const yaml = join(source, 'slide-003/content.yaml')
  expect(parse(read(yaml))).toMatchObject({ slide: 3, speaker_notes: 'Secret aside.' })
  edit(yaml, 'The last boat is fullest', 'The first boat is emptiest')
  edit(yaml, 'Secret aside.', 'Nothing to add.')
  const update = (more: object) => buildFile({ root, source, update: file, slides: '3', ...more })
  for (const wrong of [{ slides: undefined }, { slides: '2' }, { template: file }, { format: 'pdf' }])
    await expect(update(wrong)).rejects.toMatchObject({ problem: { code: 'usage.flag' } })
  await update({ out: join(root, 'copy.pptx') })
  expect(readFileSync(file).equals(bytes)).toBe(true)

  const [first, second] = [await update({}), await update({})]
  expect(readFileSync(first.backup ?? '').equals(bytes)).toBe(true)
  expect(second.backup).not.toBe(first.backup)
  const after = await openPresentation(file)
  expect(after.slides).toEqual(before.slides)
  expect(after.slides.map((slide) => slideBytes(after, slide) === slideBytes(before, slide))).toEqual([
    true,
    true,
    false,
    true,
    true,
  ])
  expect(after.parts.text(after.slides[2])).toContain('The first boat is emptiest')
  expect(after.parts.names(/./).filter((name) => after.parts.text(name).includes('Secret aside'))).toEqual([])
  expect(looseEnds(after)).toEqual([])
})

test('a slide of a deck that Winnow built comes out of an update as it did from the build', async () => {
  const { root, source } = await sampleDeck()
  const file = join(root, 'decks/talk/deck.pptx')
  const before = await openPresentation(file)
  await buildFile({ root, source, update: file, slides: '1' })
  expect((await openPresentation(file)).parts.text(before.slides[0])).toBe(before.parts.text(before.slides[0]))
})

test.skipIf(process.platform !== 'linux')(
  'without LibreOffice a deck is drawn by our painters, which say so',
  async () => {
    const { root, file } = await sampleDeck()
    vi.stubEnv('PATH', '')
    onTestFinished(() => void vi.unstubAllEnvs())
    const built = await buildFile({ root, source: file, format: 'png', slides: '2,5', dpi: 30 })
    expect(readdirSync(built.file)).toEqual(['slide-002.png', 'slide-005.png'])
    expect(imageSize(readFileSync(join(built.file, 'slide-005.png')))).toMatchObject({ width: 400, height: 225 })
    expect(built.warnings.map(({ cause }) => cause).join('\n')).toMatch(
      /LibreOffice is not installed.*Slide 5: the SmartArt/s,
    )
  },
)

test('an equation keeps its text, and upright lines are not turned twice', async () => {
  const { root, file } = await sampleDeck()
  const deck = await openPresentation(file)
  deck.parts.edit(deck.slides[1], (xml) =>
    xml.replace('</a:p>', '<x:m xmlns:x="urn:x"><x:oMath><x:r><x:t> E=mc2</x:t></x:r></x:oMath></x:m>$&'),
  )
  deck.parts.edit(deck.linked(deck.slides[1], 'slideLayout')[0], (xml) =>
    xml.replaceAll('<a:bodyPr', '$& vert="eaVert"'),
  )
  writeFileSync(file, deck.parts.toBytes())
  const { out, warnings } = await extractDeck({ root, file, out: join(root, 'next/slides.json'), slides: '2' })
  expect(warnings).toMatchObject([{ cause: 'Slide 2: an equation becomes plain text.' }])
  expect(JSON.parse(read(out)).slides[0].title).toBe('Riders rose by a third E=mc2')
  expect(read(out)).not.toContain('rotation')
})

test('every command says what a file is when it is no deck', async () => {
  const { root, file, source } = await sampleDeck()
  const old = Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from('PowerPoint Document', 'utf16le')])
  for (const [bytes, said] of [
    [readFileSync(file).subarray(0, 3000), /cut short/],
    [old, /old \.ppt/],
    [Buffer.from('Minutes'), /not a PowerPoint/],
  ] as const) {
    writeFileSync(file, bytes)
    await expect(extractDeck({ root, file, out: join(root, 'next') })).rejects.toThrow(said)
    await expect(buildFile({ root, source: file, format: 'pdf' })).rejects.toThrow(said)
    await expect(buildFile({ root, source, update: file, slides: '1' })).rejects.toThrow(said)
    expect(
      await checkDeck({ ...CheckOptions.parse({}), engine: undefined, root, file }, {} as never).then(
        ({ errors }) => errors[0].message,
        String,
      ),
    ).toMatch(said)
    expect(readFileSync(file).equals(bytes)).toBe(true)
  }
})
