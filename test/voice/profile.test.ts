import { cpSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { Document, Packer, Paragraph } from 'docx'
import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { rulesReading } from '../../src/main/voice/all-rules'
import { voiceOverview } from '../../src/main/voice/overview'
import { parseProfile, quoteIn } from '../../src/main/voice/profile/document'
import { editLine, setRule } from '../../src/main/voice/profile/edit'
import { readLine } from '../../src/main/voice/profile/line'
import { readMeasures } from '../../src/main/voice/profile/store'
import { addSamples, removeSample, restoreSample, setGenre } from '../../src/main/voice/samples/manage'
import { DIMENSIONS } from '../../src/shared/voice'
import { tempFolder } from '../support/fixtures'
import { read, SAMPLE_DOCKET, snapshot, writeFiles } from '../support/workspace'
import { build, check, inFolder, PIECES, SAMPLES, withProfile } from './fixtures'

const PROFILE = 'voice-profile.md'
const ORNATE = `Moreover, the harbour is truly vibrant; we utilise it daily — and why not? It is, perhaps, not only robust but also pivotal (as all of us can see)! The pier was painted by the crew, making it a fine sight. Ultimately, it is clean, safe, and cheap in order to please you. 🎉`
const rulesOn = async (root: string, text: string) => (await check(root, text)).flags.map(({ rule }) => rule)

test('there are eight sections, and each finding has a figure and, unless it is an absence, a true quotation', async () => {
  const markdown = read(await withProfile(), PROFILE)
  expect(markdown.match(/(?<=^## ).*/gm)?.map((heading) => heading.toLowerCase())).toEqual(DIMENSIONS)
  const lines = parseProfile(markdown).filter(({ kind }) => kind === 'line')
  expect(new Set(lines.map(({ dimension }) => dimension))).toEqual(new Set(DIMENSIONS))
  for (const line of lines) {
    expect(line.text).toMatch(/\d/)
    const quote = quoteIn(line)
    if (quote) expect(PIECES[quote.file]).toContain(quote.text)
    else expect(line.text).toMatch(/: 0 in \d/)
  }
  expect(lines[0].text).toBe('Sentences mostly run 6 to 13 words and rarely pass 24. Longer ones are flagged.')
  expect(markdown).toContain('In memos: never uses contractions: 0 in')
})

test.each([[{}], [{ 'voice-samples/post-2026-01-01-a.md': ORNATE }]])(
  'each line is read by the rule that wrote it, and by no other',
  async (more) => {
    for (const { id, text, dimension } of readMeasures(await withProfile(more))?.findings ?? expect.unreachable()) {
      const orders = /flag|never/i.test(text)
      expect([text, rulesReading(readLine(text, dimension)).map((rule) => rule.id)]).toEqual([
        text,
        orders ? [id.split(':')[0]] : [],
      ])
    }
  },
)

test('what the author does is not flagged, though it would be in another’s draft', async () => {
  const draft = 'Moreover, we utilise it; it works.'
  expect(await rulesOn(await withProfile(), draft)).toEqual(['formal-connective', 'inflated-word', 'semicolon'])
  expect(await rulesOn(await withProfile({ 'voice-samples/post-2026-01-01-a.md': ORNATE }), draft)).toEqual([])
})

test('the check obeys edits, and rebuilds keep them while renewing the rest', async () => {
  const root = await withProfile()
  const draft = 'The boat left the pier at ten with all of its cars on board. Riders cheered; it was late.'
  expect(await rulesOn(root, draft)).toEqual(['semicolon'])
  const edited = read(root, PROFILE)
    .replace('rarely pass 24', 'rarely pass 12')
    .replace(/- Never uses semicolons.*\n/, '')
    .replace('## Hedging\n', '## Hedging\n\nI hedge on purpose in board papers.\n')
    .concat('- Never says “cheered”.\n\n## My notes\n\nAsk about <this>.\n')
  // As Notepad may save it.
  writeFiles(root, { [PROFILE]: iconv.encode(edited.replaceAll('\n', '\r\n'), 'utf16') })
  expect(await rulesOn(root, draft)).toEqual(['long-sentence', 'your-words'])

  expect((await build(root)).keptEdits).toBe(5)
  expect(read(root, PROFILE)).toBe(edited)
  writeFiles(root, { 'voice-samples/post-2026-01-01-a.md': ORNATE })
  await build(root)
  expect(read(root, PROFILE)).toMatch(
    /from 8 samples.*I hedge on purpose.*In posts: .*## My notes\n\nAsk about <this>\.\n$/s,
  )
  expect(read(root, PROFILE)).not.toMatch(/Never uses exclamation|[Ss]emicolons/)
  rmSync(join(root, 'voice-samples/post-2026-01-01-a.md'))
  await build(root)
  expect(read(root, PROFILE).match(/rarely pass \d+/g)).toEqual(['rarely pass 12'])
  expect(await rulesOn(root, `${draft} Hooray!`)).toEqual(['long-sentence', 'your-words', 'exclamation'])
})

test('a rebuild with nothing new changes no file, and with the measures lost the edits still hold', async () => {
  const root = await withProfile()
  editLine({ root, dimension: 'vocabulary', was: null, text: 'Never says “pier”.' })
  const before = snapshot(root)
  await build(root)
  expect(snapshot(root)).toEqual(before)

  writeFiles(root, { 'voice-profile.json': '{"basis": ' })
  expect(await check(root, 'The pier is shut.')).toMatchObject({
    flags: [{ text: 'pier' }],
    warnings: [{ code: 'voice.unmeasured' }],
  })
  await build(root)
  expect(snapshot(root)).toEqual(before)
})

test('a rule can be switched off and on, and a line changed elsewhere is not overwritten', async () => {
  const root = await withProfile()
  const before = read(root, PROFILE)
  setRule({ root, rule: 'exclamation', on: false })
  expect(await rulesOn(root, 'It ran!')).toEqual([])
  setRule({ root, rule: 'exclamation', on: true })
  expect(read(root, PROFILE)).toBe(before)
  expect(() => editLine({ root, dimension: 'hedging', was: 'Gone.', text: 'New.' })).toThrow(/changed elsewhere/)
})

test('with too few samples it says how many are missing, and what was left out', async () => {
  const [a, b, c] = Object.values(PIECES)
  const root = tempFolder(inFolder('mine', { 'a.md': a, 'b.md': b, 'c.md': c, 'copy.md': c, 'empty.txt': '' }))
  await expect(build(root, join(root, 'mine'))).rejects.toThrow(
    /needs 5 samples and has 3, so 2 more are needed.*copy\.md.*same text.*empty\.txt/,
  )
  await expect(build(root)).rejects.toThrow(/5 more are needed/)
  expect(readdirSync(root)).toEqual(['mine'])
})

test('a piece gives the same sample from Word, mail, a web page and hard-wrapped text in any encoding', async () => {
  const paragraphs = PIECES['speech-2025-11-12-island-hall.md'].replaceAll("'", '’').trim().split('\n\n')
  const text = paragraphs.join('\n\n')
  const wrapped = text.replace(/(.{55,70}) /g, '$1\r\n')
  const thread = '\n\n-----Original Message-----\nFrom: Someone\n\nKindly utilise the portal going forward.'
  const files = {
    'speech.docx': await Packer.toBuffer(
      new Document({ sections: [{ children: paragraphs.map((each) => new Paragraph(each)) }] }),
    ),
    'speech.html': `<meta charset="utf-8">${paragraphs.map((each) => `<p>${each}</p>`).join('')}`,
    'speech.TXT': iconv.encode(wrapped, 'windows-1252'),
    'speech 2.txt': iconv.encode(paragraphs.map((each) => `\t${each}`).join('\n'), 'utf16'),
    'hall.eml': `From: a@example.org\nSubject: Hall\nDate: Wed, 12 Nov 2025 10:00:00 +0000\nContent-Type: text/plain; charset=utf-8\n\n${text}${thread}`,
  }
  for (const [name, content] of Object.entries(files)) {
    const root = tempFolder()
    const { added, missing } = await addSamples({ root, inputs: [join(tempFolder({ [name]: content }), name)] })
    expect([added[0], missing]).toEqual([
      expect.stringMatching(name.endsWith('eml') ? /^email-2025-11-12-hall\.md$/ : /^speech-\d{4}-\d\d-\d\d-speech/),
      4,
    ])
    expect(read(root, 'voice-samples', added[0]), name).toBe(`${text}\n`)
  }
})

test('invented samples give way to the user’s own, which can be renamed, removed and restored', async () => {
  const root = tempFolder()
  cpSync(SAMPLES, join(root, 'voice-samples'), { recursive: true })
  expect(await build(root)).toMatchObject({ samples: 7, warnings: [] })
  const inputs = [join(SAMPLE_DOCKET, 'letters', 'college-letter.md')]
  const { added, missing } = await addSamples({ root, inputs })
  expect(missing).toBe(4)
  expect(await addSamples({ root, inputs })).toMatchObject({ added: [], warnings: [{ code: 'source.same' }] })

  const { file } = setGenre({ root, file: added[0], genre: 'Board paper' })
  expect(file).toBe(added[0].replace('letter', 'board-paper'))
  const counting = async () =>
    (await voiceOverview({ root })).samples.filter(({ counts }) => counts).map(({ genre }) => genre)
  expect(await counting()).toEqual(['board-paper'])
  const removed = removeSample({ root, file })
  expect(await voiceOverview({ root })).toMatchObject({ missing: 0, profile: { isStale: false } })
  restoreSample({ root, ...removed })
  expect(await voiceOverview({ root })).toMatchObject({ missing: 4, profile: { isStale: true } })
  expect(() => removeSample({ root, file: `../${PROFILE}` })).toThrow(/leads outside/)
})
