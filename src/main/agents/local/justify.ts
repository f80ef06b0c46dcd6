import { capitalised, counted, listed } from '../../../shared/wording'
import type { Document, Vocabulary } from '../../corpus/survey/documents'
import { EMPTY_STEMS } from '../../corpus/survey/themes/vague'
import { quoted } from '../../text/frames'
import { clipped } from '../../text/sentences'
import { isContentWord, stemOf } from '../../text/words'
import type { Measured } from './score'

export type Circumstances = { copies: number; isAddition: boolean; theme: string | null }

// What stands between an article or preposition and the next function word or mark is nearly always a noun phrase.
const NOUN_SLOT =
  /\b(?:the|an?|of|for|on|in|with|their|our|its|from) (?=(\p{L}[\p{L}-]{2,}(?: \p{L}[\p{L}-]{2,})?)(?:[,.;:]| (?:of|in|for|to|that|and|or|is|are|was|were|would|will|which|who|on|at|by|with)\b))/gu

/** Phrases of its own that few other items use. */
function rarePhrases({ text }: Document, vocabulary: Vocabulary): string[] {
  const rarities = new Map<string, number>()
  for (const [, phrase = ''] of text.slice(0, 1500).matchAll(NOUN_SLOT)) {
    const words = phrase.toLowerCase().split(/[ -]/)
    if (!words.every(isContentWord)) continue
    const stems = words.map(stemOf)
    const ids = stems.flatMap((stem) => (EMPTY_STEMS.has(stem) ? [] : (vocabulary.find(stem) ?? [])))
    const fewest = Math.min(...ids.map((id) => vocabulary.documentCounts[id] ?? 0))
    if (ids.length < stems.length || fewest > Math.max(2, vocabulary.documents * 0.03) || /(?:ed|ly)$/.test(phrase))
      continue
    rarities.set(phrase, (rarities.get(phrase) ?? 0) * 0.5 + ids.reduce((sum, id) => sum + vocabulary.rarity(id), 0))
  }
  const [first, ...rest] = [...rarities].sort((a, b) => b[1] - a[1]).map(([phrase]) => phrase)
  const second = rest.find((phrase) => !phrase.split(' ').some((word) => first?.includes(word)))
  return [first, second].filter((phrase) => phrase !== undefined)
}

/** Shares and sums speak for themselves; a bare number is shown only with the thing that it counts. */
function telling(figures: string[]): string {
  const shown = [
    ...figures.filter((figure) => /[%$€£]|percent\b/.test(figure)),
    ...figures.filter((figure) => /^[^%$€£]+ \p{L}{2,}[^s]s$/u.test(figure)),
  ]
  return shown.length > 0 ? ` (${[...new Set(shown)].slice(0, 2).join('; ')})` : ''
}

function backing({ specifics }: Document): string {
  const named = specifics.sources.filter((source) => /[A-Z]/.test(source))
  const parts = [
    specifics.figures.length > 0 &&
      `${specifics.figures.length > 1 ? 'figures' : 'a figure'}${telling(specifics.figures)}`,
    named.length > 0
      ? `${named.length > 1 ? 'named sources' : 'a named source'} (${clipped(named[0] ?? '', 50)})`
      : specifics.sources.length > 0 && 'research or data',
    specifics.experience.length > 0 && 'first-hand experience',
    specifics.proposals.length > 0 && 'a request for action',
  ].filter((part) => part !== false)
  if (parts.length > 0) return `offers ${listed(parts.slice(0, 2))}`
  return specifics.reasoning.length > 0 ? 'gives reasons but no figures or sources' : 'offers no figures or sources'
}

export function justify(
  document: Document,
  measured: Measured,
  { copies, isAddition, theme }: Circumstances,
  vocabulary: Vocabulary,
): string {
  const rare = measured.novelty >= 2.5 ? rarePhrases(document, vocabulary).map(quoted) : []
  const opening = quoted(clipped(document.text.slice(0, 300), 70))
  const steered = [
    measured.favoured[0] && `; your rubric favours ${quoted(measured.favoured[0])}`,
    measured.discounted[0] && `; your rubric discounts ${quoted(measured.discounted[0])}`,
  ].join('')
  const lead =
    copies > 1
      ? `a letter sent ${counted(copies, 'time')} that `
      : isAddition
        ? 'adds its own passage to a form letter, which '
        : ''
  let body: string
  if (document.stems.length < 12 && document.specifics.figures.length === 0)
    body = `says little more than ${opening} and ${backing(document)}`
  else if (rare.length > 0) body = `brings up ${listed(rare)}, as few others do, and ${backing(document)}`
  else
    body = `${theme ? `covers common ground on ${quoted(theme)}` : 'makes no point that stands out'}, opening ${opening}, and ${backing(document)}`
  return `${capitalised(lead + body)}${steered}.`
}
