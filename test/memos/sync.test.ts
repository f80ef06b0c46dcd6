import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { editorRoutes } from '../../src/shared/api/editor'
import { openWinnow, tempFolder } from '../support/fixtures'
import { read } from '../support/workspace'

const file = 'memos/ferry/drafts/v1-draft.md'
const origin = 'The boat is late.\n\nFares rose.\n'

function withDisk(disk: string | Uint8Array) {
  const { root, call } = openWinnow({ root: tempFolder({ [file]: disk, 'winnow.json': '{}' }), mode: 'app' })
  const sync = (text: string, base: string | null = origin) => call(editorRoutes.sync, { file, text, base, origin })
  return { root, call, sync }
}

test('changes to different paragraphs are merged, whatever encoding the other program saved in', async () => {
  const { root, sync } = withDisk(Buffer.from('\ufeffThe boat is late.\r\n\r\nFares fell.\r\n', 'utf16le'))
  const text = 'The boat is early.\n\nFares fell.\n'
  expect(await sync('The boat is early.\n\nFares rose.\n')).toEqual({ outcome: 'merged', text })
  expect(read(root, file)).toBe(text)
})

test('changes to one paragraph are both kept, each in its own file', async () => {
  const [theirs, ours] = [origin.replace('late', 'full'), origin.replace('late', 'early')]
  const { root, sync } = withDisk(theirs)
  const copy = 'memos/ferry/drafts/v2-draft.md'
  expect(await sync(ours)).toEqual({ outcome: 'conflict', text: theirs, copy })
  expect([read(root, file), read(root, copy)]).toEqual([theirs, ours])
})

test('a program that saves a copy opened before our typing does not undo it', async () => {
  const typed = `${origin}\nWe should keep the late boat for the nurses.\n`
  expect(await withDisk(origin.replace('late', 'full')).sync(typed, typed)).toEqual({
    outcome: 'merged',
    text: typed.replace('late', 'full'),
  })
  const { root, sync } = withDisk(`${origin}\nA last paragraph, by another hand, about as long.\n`)
  expect(await sync(typed, typed)).toMatchObject({ outcome: 'conflict' })
  expect(read(root, 'memos/ferry/drafts/v2-draft.md')).toBe(typed)
})

test('a few words are not given up because more that was typed elsewhere survives', async () => {
  const earlier = `${origin}\nWe should keep the late boat for the nurses.\n`
  const typed = earlier.replace('is late', 'is late by ten minutes')
  expect(await withDisk(earlier.replace('is late', 'is full')).sync(typed, typed)).toMatchObject({
    outcome: 'conflict',
  })
})

test('a program that rewords our typing is simply followed', async () => {
  const typed = `${origin}\nWe should keep the late boat for the nurses.\n`
  const theirs = typed.replace('should', 'must')
  const { root, sync } = withDisk(theirs)
  expect(await sync(typed, typed)).toEqual({ outcome: 'reloaded', text: theirs })
  expect(readdirSync(join(root, 'memos/ferry/drafts'))).toHaveLength(1)
})

test('a deleted draft is written again only when the user types or asks', async () => {
  const { root, sync } = withDisk(origin)
  rmSync(join(root, file))
  expect(await sync(origin)).toEqual({ outcome: 'missing' })
  await sync(origin, null)
  expect(read(root, file)).toBe(origin)
})

test('an editor reaches only drafts and decks, and never writes over what it cannot read', async () => {
  const { root, call, sync } = withDisk(Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 1, 0, 2, 3, 0, 0]))
  await expect(call(editorRoutes.open, { file: 'winnow.json' })).rejects.toThrow(/only the drafts and decks/)
  await expect(call(editorRoutes.open, { file: 'memos/../../a.md' })).rejects.toThrow(/outside/)
  await expect(call(editorRoutes.launch, { file })).rejects.toThrow(/Word, PowerPoint or PDF/)
  await expect(sync('New words')).rejects.toThrow(/not a text file/)
  expect(read(root, file)).toContain('PNG')
})
