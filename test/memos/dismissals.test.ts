import { expect, test } from 'vitest'
import { dismissalOf, undismissed } from '../../src/shared/dismissals'
import type { VoiceFlag } from '../../src/shared/voice'

/** Like the voice check's, a key here changes with any word of the sentence. */
function flagsIn(text: string) {
  return [...text.matchAll(/[^.]*?(utilize)[^.]*\./dg)].map((match): VoiceFlag => {
    const [start, end] = match.indices?.[1] ?? [0, 0]
    const key = match[0].trim()
    return {
      id: key,
      key,
      start,
      end,
      text: 'utilize',
      rule: 'word',
      dimension: 'vocabulary',
      reason: '',
      revision: 'use',
    }
  })
}

test('a dismissal outlasts a rewording of its sentence, and never spreads to another', () => {
  const [first, other] = ['We should utilize the smaller boat in order to save fuel at night.', 'Nurses utilize it.']
  const dismissed = [dismissalOf(flagsIn(first)[0], first)]
  const open = (text: string) => undismissed(flagsIn(text), text, dismissed).map(({ key }) => key)
  expect(open(`${other} ${first}`)).toEqual([other])
  expect(open(`${other} ${first.replace('in order to', 'to')}`)).toEqual([other])
  expect(open(other)).toEqual([other])
})
