import { describe, expect, test } from 'vitest'
import { RULES } from '../../src/main/voice/all-rules'
import { openDraft } from '../../src/main/voice/draft'
import { toFlags } from '../../src/main/voice/flags'
import { localProposals } from '../../src/main/voice/local-check'
import { parseProfile } from '../../src/main/voice/profile/document'
import { ordersOf } from '../../src/main/voice/profile/orders'
import { revised } from './fixtures'

const VOCABULARY = new Map(['propeller', 'stabiliser'].map((word) => [word, 1]))

function flagsUnder(profile: string, text: string, genre?: string, vocabulary = VOCABULARY) {
  return toFlags(
    text,
    localProposals(openDraft(text, 'markdown'), ordersOf(parseProfile(profile), []), vocabulary, genre),
  )
}

describe.each(RULES)('$id', ({ id, examples: { line, flags, passes } }) => {
  test.each(flags)('flags %s', (text, expected) => {
    const found = flagsUnder(`- ${line}`, text)
    expect(new Set(found.map(({ rule }) => rule))).toEqual(new Set([id]))
    expect(revised(text, found)).toBe(expected ?? text)
    if (expected === null) expect(found[0].advice).toMatch(/^There is no safe revision\. \S/)
  })
  test.each(passes)('passes %s', (text) => expect(flagsUnder(`- ${line}`, text)).toEqual([]))
})

test.each([
  ['Never does', '- Never says "going forward".', ['Going forward']],
  ['Never does', "* Never uses the word 'synergy'", ['synergies']],
  ['Never does', '- synergy', ['synergies']],
  [
    'Never does',
    'Never uses the words synergy, customers or going forward.',
    ['Going forward', 'customers', 'synergies'],
  ],
  ['Never does', '1. **Never** uses `customers`', ['customers']],
  ['Never does', '- Never uses semicolons or the word “synergy”.', [';', 'synergies']],
  ['Never does', '- Semicolons', [';']],
  ['Never does', '- Never starts a sentence with “customers” or “going”.', ['Going']],
  ['Never does', '- Never gushes about customers.', []],
  ['Never does', '<!--\n- Never says “synergy”.\n-->', []],
  ['Never does', '- Never uses semicolons.\n- Semicolons are fine.', []],
  ['Never does', '- Never uses semicolons.\n- Do not check: semicolon', []],
  ['Never does', '- Never uses stock phrases.\n- Allow “going forward”.', ['synergies']],
  ['Vocabulary', '- Avoid “customers”; use “riders”.', ['customers → riders']],
  ['Vocabulary', '- "customers" -> "riders"', ['customers → riders']],
  ['Vocabulary', '- Prefer “riders” to “customers”.', ['customers → riders']],
  ['Vocabulary', '- Likes the word “customers”.', []],
  ['Tone by genre', '- In memos: never uses semicolons.', [';']],
  ['Tone by genre', '- In e-mails, no semicolons.', []],
  ['Tone by genre', '- In Memo: semicolons are fine.\n- In general: never uses semicolons.', []],
])('under %s, the line %j is obeyed', (section, lines, expected) => {
  const flags = flagsUnder(
    `## ${section}\n\n${lines}\n`,
    'Going forward, customers come first; synergies follow.',
    'memo',
  )
  expect(
    flags.map(({ text, revision }) => (revision && /riders/.test(revision) ? `${text} → ${revision}` : text)),
  ).toEqual(expected)
})

test('a revision uses the word that the author uses', () => {
  const revision = (word: string) =>
    flagsUnder('- Never uses linking words.', 'However, it ran.', undefined, new Map([[word, 9]]))[0].revision
  expect([revision('but'), revision('yet'), revision('still')]).toEqual(['But', 'Yet', 'Still,'])
})

test('a habit is flagged only once the draft passes its limit', () => {
  const draft = (questions: number) => 'Did it run? '.repeat(questions) + 'It ran. '.repeat(50 - questions)
  const line = '- Questions: 2 in 100 sentences. Flag more than 10 in 100.'
  expect(flagsUnder(line, draft(5))).toEqual([])
  expect(flagsUnder(line, draft(6))).toMatchObject([
    { start: 60, reason: expect.stringContaining('this draft has 6 in 50') },
  ])
})

test('within a limit, listed words are still flagged where two share a sentence', () => {
  const line = '- Inflated words: flag more than 20 in 100 or two in one sentence, except “robust”.'
  expect(flagsUnder(line, 'We utilise a robust ramp. It is pivotal and holistic.').map(({ text }) => text)).toEqual([
    'pivotal',
    'holistic',
  ])
})
