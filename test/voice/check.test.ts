import { join } from 'node:path'
import { expect, test } from 'vitest'
import { seededRandom } from '../../src/main/text/random'
import { applyFlags, checkFile } from '../../src/main/voice/files'
import { tempFolder } from '../support/fixtures'
import { read, SAMPLE_DOCKET, snapshot, writeFiles } from '../support/workspace'
import { build, check, inFolder, PIECES, revised, withProfile } from './fixtures'

const checked = (root: string, name: string) =>
  checkFile({ root, file: join(root, name), engine: { name: 'local' } }, null as never)
const apply = (root: string, name: string, accept?: string[]) =>
  applyFlags({ root, file: join(root, name), accept, engine: 'local' })

test('a piece that the profile has not seen passes, and drifts less than other people’s', async () => {
  const { 'memo-2025-10-21-late-boats.md': unseen, ...others } = PIECES
  const root = tempFolder(inFolder('voice-samples', others))
  await build(root)
  const own = await check(root, unseen, { genre: 'memo' })
  expect(own.flags.length / own.sentences).toBeLessThan(0.08)
  for (const letter of ['college-letter.md', 'clean-harbor-letter.md', 'boatmen-letter.txt'])
    expect((await check(root, read(SAMPLE_DOCKET, 'letters', letter))).drift).toBeGreaterThan(own.drift + 0.5)
})

test('the samples themselves are not flagged', async () => {
  const root = await withProfile()
  for (const name of Object.keys(PIECES)) expect((await checked(root, `voice-samples/${name}`)).flags).toEqual([])
})

test('a flag sits on the right word: after an emoji, and when the word stands earlier as code or a quotation', async () => {
  const text = '👩‍🔬 Say `utilise` or “utilise” if you must, but we utilise it.'
  const flag = (await check(await withProfile(), text)).flags.find(({ rule }) => rule === 'inflated-word')
  expect(flag).toMatchObject({
    start: text.lastIndexOf('utilise'),
    text: 'utilise',
    revision: 'use',
    dimension: 'vocabulary',
  })
  expect(flag?.reason).toMatch(/0 in \d+ sentences/)
})

test('what is not the author’s prose, and an aside between commas, get no flag', async () => {
  const bad = 'Moreover, we utilise it!'
  const text = `---\ntitle: ${bad}\n---\n\n> ${bad}\n\n| ${bad} |\n|---|\n| ${bad} |\n\n\`\`\`\n${bad}\n\`\`\`\n\nThe [count](https://example.org/utilise), taken in May, was 30. It rose later.\n\nShe wrote: “It is late. ${bad} Stop.”\n`
  expect((await check(await withProfile(), text)).flags).toEqual([])
})

test('tone goes by genre', async () => {
  const root = await withProfile()
  const rules = async (text: string, genre?: string) =>
    (await check(root, text, { genre })).flags.map(({ revision }) => revision)
  expect(await rules('We don’t know.', 'memo')).toEqual(['do not'])
  expect(await rules('---\ngenre: Memos\n---\nWe don’t know.')).toEqual(['do not'])
  expect(await rules('We don’t know.', 'email')).toEqual([])
})

test('a key stays while text is typed around it, and differs for the same word twice', async () => {
  const root = await withProfile()
  const keys = async (text: string) => (await check(root, text)).flags.map(({ key }) => key)
  const sentence = 'We utilise boats and utilise buses.'
  expect(new Set(await keys(sentence)).size).toBe(2)
  expect(await keys(`# Title\n\nIt rained. ${sentence.replace(' boats', '\nboats')} Then it stopped.`)).toEqual(
    await keys(sentence),
  )
})

test('whatever the draft, flags index it, and accepting them all changes no figure, name, negation or quotation', async () => {
  const root = await withProfile()
  const random = seededRandom(11)
  const pieces = [
    'Moreover,',
    'we',
    'utilise',
    'not',
    'truly',
    'an',
    'intricate',
    '12%',
    'Okafor',
    '“truly robust!”',
    '**in order**',
    'to',
    'could',
    'potentially',
    '—',
    'it is',
    '😀',
    'ran!',
    'ran;',
    'ran.',
    '`a; b`',
    '[delve](u.md)',
    '\n',
    '\n\n- ',
    '&amp;',
    'It is worth noting that',
  ]
  const kept = (text: string) =>
    text.match(/12%|Okafor|\bnot\b|“.*?”|`.*?`|\(u\.md\)|\*\*|&amp;/gi)?.map((each) => each.replace('Not', 'not'))
  let revisions = 0
  for (let round = 0; round < 150; round++) {
    const text = Array.from({ length: 25 }, () => pieces[Math.floor(random() * pieces.length)]).join(' ')
    const { flags } = await check(root, text)
    for (const { start, end, text: flagged } of flags) expect(text.slice(start, end)).toBe(flagged)
    expect(new Set(flags.map(({ id }) => id)).size).toBe(flags.length)
    expect(kept(revised(text, flags))).toEqual(kept(text))
    revisions += flags.filter(({ revision }) => revision !== null).length
  }
  expect(revisions).toBeGreaterThan(300)
})

test('apply saves only what was accepted, as the next version', async () => {
  const name = 'memos/fares/drafts/v3-draft.md'
  const draft = 'It rained.\r\n\r\nMoreover, fares rose. We utilise the ramp. It is holistic.\r\n'
  const root = await withProfile({ [name]: draft })
  const { flags } = await checked(root, name)
  expect(flags.map(({ line, start, end }) => [line, draft.slice(start, end)])).toEqual([
    [3, 'Moreover, fares'],
    [3, 'utilise'],
    [3, 'holistic'],
  ])
  const before = snapshot(root)
  await expect(apply(root, name, [flags[1].id, 'v0000000'])).rejects.toThrow(/no flag v0000000/)
  await expect(apply(root, name, [flags[2].id])).rejects.toThrow(/no revision to accept/)
  expect(snapshot(root)).toEqual(before)

  expect(await apply(root, name, [flags[1].id, flags[1].id])).toMatchObject({
    file: join(root, 'memos/fares/drafts/v4-voiced.md'),
    left: 2,
  })
  expect(read(root, 'memos/fares/drafts/v4-voiced.md')).toBe(
    'It rained.\n\nMoreover, fares rose. We use the ramp. It is holistic.\n',
  )
  expect(read(root, name)).toBe(draft)

  // A flag dismissed at the desk is neither listed nor made.
  writeFiles(root, {
    'memos/fares/desk.json': JSON.stringify({
      dismissed: [{ check: 'voice', key: flags[0].key, text: '', label: '' }],
    }),
  })
  expect(await checked(root, name)).toMatchObject({ dismissed: 1, flags: [{ id: flags[1].id }, { id: flags[2].id }] })
  expect(read((await apply(root, name)).file ?? '')).toContain('Moreover, fares rose. We use')

  // An id follows its sentence, and is refused once that sentence has changed.
  writeFiles(root, { [name]: `We utilise nothing else. ${draft}` })
  expect(read((await apply(root, name, [flags[1].id])).file ?? '')).toMatch(
    /^We utilise nothing else.*We use the ramp/s,
  )
  writeFiles(root, { [name]: draft.replace('the ramp', 'the pier') })
  await expect(apply(root, name, [flags[1].id])).rejects.toThrow(/may have changed/)
})

test('of slides.json only the notes are read and changed', async () => {
  const json = String.raw`{"title": "We utilise it!", "notes": "We utilise it.", "slides": [
    {"title": "notes", "bullets": ["We utilise it!", {"notes": "We utilise it."}], "n": 1.50},
    {"chart": {"a": [1, {}]}, "notes": "Caf\u00e9 \"utilise\" \\ 😀.\nMoreover, we utilise it.", "caption": "We utilise it."}]}`
  const root = await withProfile({ 'decks/a/slides.json': json })
  const { flags, sentences } = await checked(root, 'decks/a/slides.json')
  expect(sentences).toBe(2)
  for (const { start, end, text, slide } of flags) expect([json.slice(start, end), slide]).toEqual([text, 2])
  const { file } = await apply(root, 'decks/a/slides.json')
  expect(file).toBe(join(root, 'decks/a/slides-voiced.json'))
  expect(read(file ?? '')).toBe(json.replace('Moreover, we utilise', 'We use').replace(' 😀', ''))
})

test.each([
  ['missing.md', null, /missing\.md/],
  ['slides.json', '{"slides": [', /slides\.json: The JSON is broken/],
  ['package.json', '{"name": "x"}', /no list of slides/],
  ['noise.md', new Uint8Array([0, 1, 2, 0, 0, 255, 0, 3, 4]), /noise\.md: This is not/],
  ['huge.md', 'word '.repeat(100_001), /up to 500,000 characters/],
])('%s is refused with its cause', async (name, content, message) => {
  await expect(checked(await withProfile(content ? { [name]: content } : {}), name)).rejects.toThrow(message)
})

test('without a profile the desk gets no flags, and a file check says what to do', async () => {
  const root = tempFolder({ 'a.md': 'We utilise it.' })
  expect(await check(root, 'We utilise it.')).toMatchObject({ hasProfile: false, sentences: 1, flags: [] })
  await expect(checked(root, 'a.md')).rejects.toThrow(/no voice profile yet.*voice build/)
})

test('a no-break space is a space, in notes and plain text too', async () => {
  const { flags } = await check(await withProfile(), 'We left in\u00a0order to sail.', { format: 'text' })
  expect(flags).toMatchObject([{ text: 'in\u00a0order to', revision: 'to' }])
})
