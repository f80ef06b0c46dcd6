import type { Dismissal } from './api/memo'
import type { VoiceFlag } from './voice'
import { capitalised } from './wording'

const REACH = 80
const ALIKE = 0.7
const WHOLE_SENTENCE_WORDS = 8

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []

function surroundings({ start, end }: VoiceFlag, text: string): string {
  const before = text
    .slice(Math.max(0, start - REACH), start)
    .split(/\n|[.!?] /)
    .at(-1)
  const after = /[.!?]$/.test(text.slice(start, end)) ? '' : text.slice(end, end + REACH).split(/\n|[.!?] /)[0]
  return `${before}${text.slice(start, end)}${after}`
}

function likeness(a: string, b: string): number {
  const [first, second] = [new Set(wordsOf(a)), new Set(wordsOf(b))]
  return (2 * [...first].filter((word) => second.has(word)).length) / (first.size + second.size || 1)
}

export function dismissalOf(flag: VoiceFlag, text: string): Dismissal {
  const { key, rule, dimension } = flag
  return { check: 'voice', key, rule, text: flag.text, label: capitalised(dimension), near: surroundings(flag, text) }
}

/** A flag's key changes with any word of its sentence, so a dismissal that has lost its flag takes the one most like it. */
export function undismissed(flags: VoiceFlag[], text: string, dismissed: Dismissal[]): VoiceFlag[] {
  let open = flags.filter((flag) => !dismissed.some(({ key }) => key === flag.key))
  for (const { key, rule, near = '', text: words } of dismissed) {
    if (flags.some((flag) => flag.key === key)) continue
    const [best] = open
      .filter((flag) => flag.rule === rule && (flag.text === words || wordsOf(words).length > WHOLE_SENTENCE_WORDS))
      .map((flag) => ({ flag, score: likeness(near, surroundings(flag, text)) }))
      .sort((a, b) => b.score - a.score)
    if (best && best.score >= ALIKE) open = open.filter((flag) => flag !== best.flag)
  }
  return open
}
