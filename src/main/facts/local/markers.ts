import type { Range } from '../../../shared/span'
import { contentStems } from '../../text/words'

export const NEGATION = /\b(?:not(?! only| just)|no(?!\.? ?\d)|never|cannot|neither|nor|none|without)\b|\b\w+n['’]t\b/gi
/** Words that negate without "not", so that "lacks data" can restate "has no data". */
export const IMPLIED_NEGATION =
  /\b(?:lack\w*|fail\w*|absen\w+|unable|un(?:likely|changed|affected|necessary|available|clear)|omit\w*|ignor\w+|exclud\w+|oppos\w+|reject\w*|refus\w+|den(?:y|ies|ied)|against|instead|rather|little|nothing|nobody|hardly|impossible|insufficient)\b/gi
export const HEDGE =
  /\b(?:may(?! \d)|might|could|possibly|perhaps|probably|likely|potentially|appears? to|seems? to|tends? to|suggests?)\b/gi
export const ANY_HEDGE = new RegExp(
  `${HEDGE.source}|\\b(?:can|risks?|possible|potential|fears?|worr\\w+|expects?|estimates?|uncertain|unproven)\\b`,
  'gi',
)
export const BOUND = /\b(?:up to|as (?:many|much) as|at most)\b/gi
export const SCOPE = /\b(?:some|a few|several|many|most|sometimes|often|usually)\b/gi
export const UNIVERSAL = /\b(?:all|every|always|everyone)\b/gi
export const CONDITION = /\b(?:only if|only when|unless|provided that|as long as|if)\b/gi
export const ANY_CONDITION = new RegExp(
  `${CONDITION.source}|\\b(?:when|where|without|were|should|assuming|once|depend\\w*|condition\\w*)\\b`,
  'gi',
)
export const REPORTED_VIEW =
  /\b(?:critics|opponents|proponents|supporters|some people|others|the (?:agency|department|notice|administration))\b[^.,;]{0,25}?\b(?:say|says|argues?|claims?|asserts?|contends?)\b/gi

export type Marker = Range & { text: string; governs: string[] }

/** Each match, with the first meaningful words of the clause that it governs. */
export function markersOf(sentence: string, pattern: RegExp): Marker[] {
  return [...sentence.matchAll(pattern)].map((match) => {
    const end = match.index + match[0].length
    const clause = sentence.slice(end).split(/[,;:—]\s|\bbut\b/)[0] ?? ''
    return { start: match.index, end, text: match[0], governs: contentStems(clause).slice(0, 3) }
  })
}

export function has(sentence: string, pattern: RegExp): boolean {
  return sentence.search(pattern) >= 0
}

/** Whether the other sentence says the thing that this marker governs. */
export function restates(marker: Marker, stems: ReadonlySet<string>): boolean {
  const kept = marker.governs.filter((stem) => stems.has(stem))
  return kept.length >= 2 || (kept.length === 1 && kept[0] === marker.governs[0])
}

/** Whether the other sentence has a marker of this kind over the same words. */
export function isMatched(marker: Marker, other: string, pattern: RegExp): boolean {
  return markersOf(other, pattern).some(({ governs }) => governs.some((stem) => marker.governs.includes(stem)))
}

const OPPOSITES =
  `increase rise rose raise grow grew higher more gain expand|decrease fall fell reduce lower cut decline drop shrink less fewer
  support favor favour endorse|oppose reject
  improve strengthen better|worsen weaken worse
  before earlier|after later
  above|below
  positive|negative
  allow permit|forbid prohibit ban`
    .split('\n')
    .map((line) =>
      line.split('|').map(
        (side) =>
          new RegExp(
            `\\b(?:${side
              .trim()
              .split(' ')
              .map((word) => word.replace(/e$/, 'e?'))
              .join('|')})(?:s|es|ed|ing)?\\b`,
            'gi',
          ),
      ),
    )

/** A word in the claim whose opposite, and only its opposite, is in the passage. */
export function reversal(claim: string, passage: string): { said: Marker; source: Marker } | null {
  for (const [one, other] of OPPOSITES.flatMap(([a, b]) => [
    [a, b],
    [b, a],
  ])) {
    if (!one || !other || has(passage, one) || has(claim, other)) continue
    const [said, source] = [markersOf(claim, one)[0], markersOf(passage, other)[0]]
    if (said && source) return { said, source }
  }
  return null
}
