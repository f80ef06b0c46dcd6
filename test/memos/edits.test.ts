import { basename, join } from 'node:path'
import { expect, test } from 'vitest'
import { merge } from '../../src/main/memos/sync'
import { applyEdits, nextVersionPath } from '../../src/main/memos/versions'
import { seededRandom } from '../../src/main/text/random'
import { carryOver, lineEdits, wordEdits } from '../../src/shared/edits'
import { tempFolder } from '../support/fixtures'

test.each([
  [['v1-draft.md'], 'v1-draft.md', 'v2-voiced.md'],
  [['v2-draft.md', 'V10-Draft.md', 'v10-draft-fact-check.md'], 'v2-draft.md', 'v11-voiced.md'],
  [['notes.md'], 'notes.md', 'notes-voiced.md'],
  [['notes.md', 'Notes-Voiced.md'], 'notes.md', 'notes-voiced-2.md'],
  [['slides.json'], 'slides.json', 'slides-voiced.json'],
])('beside %j, %s is followed by %s', (names, file, next) => {
  const folder = tempFolder(Object.fromEntries(names.map((name) => [name, ''])))
  expect(basename(nextVersionPath(join(folder, file), 'voiced'))).toBe(next)
})

test('edits apply in any order, and are refused when they overlap', () => {
  const [first, last] = [
    { start: 0, end: 2, replacement: '$&' },
    { start: 3, end: 5, replacement: '' },
  ]
  expect(applyEdits('😀 ab c', [last, first])).toBe('$&  c')
  expect(() => applyEdits('abcdef', [first, { start: 1, end: 4, replacement: '' }])).toThrow(/overlaps/)
})

function follow(before: string, words: string, after: string, from = 0) {
  const start = before.indexOf(words, from)
  return carryOver([{ start, end: start + words.length }], before, after)[0]?.start
}

test('a finding stays on its own words, not on the same words elsewhere', () => {
  const before = 'Fares rose.\n\nCosts rose too.\n'
  expect(follow(before, 'rose', `It rose 😀.\n\n${before}`, 12)).toBe(`It rose 😀.\n\n${before}`.lastIndexOf('rose'))
  expect(follow(before, 'rose', 'Fares rose.\n\nCosts fell too.\n', 12)).toBeUndefined()
  expect(follow(before, 'Fares rose.', 'Costs rose too.\n\nFares rose.\n')).toBe(17)
})

test('a claim is dropped when words are put against it, and kept when a sentence is', () => {
  const claim = '38 nurses would leave.'
  expect(follow(claim, claim, `Not one of ${claim}`)).toBeUndefined()
  expect(follow(claim, claim, '38 nurses would never leave.')).toBeUndefined()
  expect(follow(claim, claim, `We asked. ${claim} That is many.`)).toBe(10)
  expect(follow('- Fares rise\n', 'Fares rise', '- Fares rise only in June\n')).toBeUndefined()
})

test('for random texts, edits rebuild the text, findings keep their words, and merges keep both sides', () => {
  const random = seededRandom(4)
  const pick = (count: number) => Math.floor(random() * count)
  const words = ['boat', 'late', 'the', '😀', 'rose.', '\n', '\n\n', '夜']
  const prose = (count: number) => Array.from({ length: count }, () => words[pick(words.length)]).join(' ')
  const change = (text: string, added: string) => {
    const parts = text.split(' ')
    parts.splice(pick(parts.length), pick(3), added)
    return parts.join(' ')
  }
  let [carried, merged] = [0, 0]
  for (let round = 0; round < 300; round++) {
    const base = prose(60)
    const [ours, theirs] = [change(base, 'OURS'), change(base, 'THEIRS')]
    for (const editsOf of [lineEdits, wordEdits]) expect(applyEdits(base, editsOf(base, ours))).toBe(ours)
    const findings = [...base.matchAll(/\S+ \S+/g)].map(({ 0: text, index }) => ({
      text,
      start: index,
      end: index + text.length,
    }))
    const kept = carryOver(findings, base, ours)
    expect(kept.map(({ start, end }) => ours.slice(start, end))).toEqual(kept.map(({ text }) => text))
    carried += kept.length / findings.length
    const both = merge(base, ours, theirs)
    if (both === null) continue
    merged++
    expect(both).toMatch(/OURS.*THEIRS|THEIRS.*OURS/s)
    expect(both.length).toBe(ours.length + theirs.length - base.length)
  }
  expect(carried / 300).toBeGreaterThan(0.8)
  expect(merged).toBeGreaterThan(150)
})
