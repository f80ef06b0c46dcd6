import { cut, favourite, isInName, matchesIn, rangeOf, swap } from '../edits'
import type { VoiceRule } from '../rule'
import { type Habit, habitRule } from './habit'

export type WordList = Omit<Habit, 'find'> & {
  /**
   * Entries between commas or lines. `prior to > before` gives a revision, `a > b / c` a choice of them, and `a > -`
   * cuts the words. With no `>` there is only advice. A `*` marks a regular verb, and stands for its four forms.
   */
  entries: string
  /** The words count only where they open a sentence. */
  opening?: boolean
}

type Form = { entry: string; plain: string[] }

const ENDINGS: ((verb: string) => string)[] = [
  (verb) => verb,
  (verb) =>
    verb
      .replace(/(?<=[^aeiou])y$/, 'ie')
      .replace(/(?<=[sxz]|[cs]h)$/, 'e')
      .concat('s'),
  (verb) => `${verb.replace(/(?<=[^aeiou])y$/, 'i').replace(/e$/, '')}ed`,
  (verb) => `${verb.replace(/(?<!e)e$/, '')}ing`,
]

/** The base, -s, -ed and -ing forms of a phrase that opens with a regular verb. */
export function verbForms(phrase: string): string[] {
  return ENDINGS.map((ending) => phrase.replace(/^\S+/, ending))
}

export function escapePattern(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\/]/g, '\\$&')
}

function formsOf(entries: string): Map<string, Form> {
  const forms = new Map<string, Form>()
  for (const written of entries.split(/[,\n]/).filter((each) => each.trim() !== '')) {
    const [left = '', right] = written.split('>').map((side) => side.trim())
    const entry = left.replace('*', '')
    const choices = right?.split('/').map((choice) => choice.trim()) ?? []
    const isVerb = left.includes('*')
    for (const [at, form] of (isVerb ? verbForms(entry) : [entry]).entries()) {
      const plain = choices.map((choice) => (isVerb ? (verbForms(choice)[at] ?? choice) : choice))
      for (const spelling of [
        form,
        form.replace(/(?<=\w{3})is(?=e|ing|ation)/, 'iz'),
        form.replace(/(?<=\w{3})our/, 'or'),
      ])
        forms.set(spelling.toLowerCase(), { entry, plain })
    }
  }
  return forms
}

/** A habit made of listed words. Those that the author uses are named in the profile, and pass. */
export function wordListRule({ entries, opening, ...habit }: WordList): VoiceRule {
  const forms = formsOf(entries)
  const alternatives = [...forms.keys()].sort((a, b) => b.length - a.length).map(escapePattern)
  const pattern = new RegExp(`${opening ? '^' : "\\b(?<![-'/@.])"}(?:${alternatives.join('|')})(?![\\w'-])`, 'gi')
  return habitRule({
    ...habit,
    inHeadings: !opening,
    find: (sentence, vocabulary) =>
      matchesIn(sentence, pattern).flatMap((match) => {
        const range = rangeOf(match)
        const form = forms.get(match[0].toLowerCase())
        if (!form || (!match[0].includes(' ') && isInName(sentence, range))) return []
        const plain = favourite(form.plain, vocabulary)
        const spot = plain === undefined ? range : plain === '-' ? cut(sentence, range) : swap(sentence, range, plain)
        return [{ ...spot, entry: form.entry }]
      }),
  })
}
