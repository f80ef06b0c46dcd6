import type { Finding } from '../../../shared/facts'
import { quoted } from '../../text/frames'
import { isSurelyName, namesOf } from '../../text/names'
import { figuresOf, sameFigure } from '../../text/numbers'
import { overlaps } from '../../text/spans'
import { coverage, wordsOf } from '../../text/words'
import type { CheckInput } from '../source'
import * as markers from './markers'
import { quoteInstead, replaced, restore } from './mend'
import { claimStems, type Passage, passagesOf } from './passages'

type Fault = Pick<Finding, 'kind' | 'explanation' | 'correction'>
type Pair = { passage: Passage; claim: string; stems: Set<string>; nearby: string }

const RESTATES = 0.45
const { has, isMatched, markersOf, restates } = markers

/** A limit that the source puts on the very words that the claim repeats, and that the claim has lost. */
function lostMarker({ passage, claim, stems }: Pair, pattern: RegExp, standIns: RegExp): markers.Marker | undefined {
  const own = markersOf(passage.text, pattern)
  const spare = markersOf(claim, standIns).length >= markersOf(passage.text, standIns).length
  return own.find((marker) => restates(marker, stems) && !spare && !isMatched(marker, claim, standIns))
}

function lostLimits(pair: Pair): Fault[] {
  const { passage, claim, stems } = pair
  const faults: Fault[] = []
  const add = (kind: Fault['kind'], marker: markers.Marker | undefined, explain: (word: string) => string): void => {
    if (marker)
      faults.push({
        kind,
        explanation: explain(quoted(marker.text)),
        correction: restore(claim, passage.text, marker.text),
      })
  }
  const negates = new RegExp(`${markers.NEGATION.source}|${markers.IMPLIED_NEGATION.source}`, 'gi')
  add(
    'negation',
    lostMarker(pair, markers.NEGATION, negates),
    (word) => `The source denies this with ${word}; the summary asserts it.`,
  )
  add(
    'certainty',
    lostMarker(pair, markers.HEDGE, markers.ANY_HEDGE),
    (word) => `The source only says ${word}; this states it as certain.`,
  )
  const bound = markersOf(passage.text, markers.BOUND).find(({ end }) =>
    figuresOf(claim).some((figure) => passage.text.startsWith(figure.text, end + 1)),
  )
  add(
    'certainty',
    has(claim, markers.BOUND) ? undefined : bound,
    (word) => `The source gives this figure as an upper limit (${word}).`,
  )
  const widened = has(claim, markers.UNIVERSAL) && !has(passage.text, markers.UNIVERSAL)
  add(
    'scope',
    widened ? lostMarker(pair, markers.SCOPE, markers.SCOPE) : undefined,
    (word) => `The source says ${word}, not all.`,
  )

  const condition = markersOf(passage.text, markers.CONDITION).find(
    ({ start }) => !/\b(?:even|as|see|ask|know|wonder) $/i.test(passage.text.slice(0, start)),
  )
  if (condition && !has(claim, markers.ANY_CONDITION) && coverage(stems, passage.stems) > 0.75) {
    faults.push({
      kind: 'condition',
      explanation: `The source says this only under a condition (${quoted(condition.text)}).`,
      correction: quoteInstead(claim, passage.text),
    })
  }
  const view = markersOf(passage.text, markers.REPORTED_VIEW).find((marker) => restates(marker, stems))
  if (
    view &&
    !wordsOf(view.text)
      .slice(0, -1)
      .some((word) => word !== 'the' && wordsOf(claim).includes(word))
  ) {
    faults.push({
      kind: 'attribution',
      explanation: `The source reports this as someone else’s view (${quoted(view.text)}).`,
      correction: quoteInstead(claim, passage.text),
    })
  }
  return faults
}

/** A figure or name of the passage that the claim has exchanged for one that is nowhere near it. */
function exchanged({ passage, claim, nearby }: Pair): Fault[] {
  const faults: Fault[] = []
  const stated = figuresOf(claim)
  const around = figuresOf(nearby)
  const foreign = stated.filter((figure) => !around.some((other) => sameFigure(figure, other)))
  for (const figure of figuresOf(passage.text).filter((own) => !stated.some((other) => sameFigure(own, other)))) {
    const wrong = foreign.find(({ unit }) => unit === figure.unit)
    if (!wrong) continue
    faults.push({
      kind: 'figure',
      explanation: `The passage’s figure is ${figure.text}; ${wrong.text} has taken its place.`,
      correction: replaced(claim, wrong, figure.text),
    })
    break
  }
  const lacks = (text: string, name: string): boolean =>
    wordsOf(name).some((word) => !text.toLowerCase().includes(word))
  const dropped = namesOf(passage.text).find((name) => isSurelyName(name) && lacks(claim, name.text))
  const brought = namesOf(claim).find((name) => isSurelyName(name) && lacks(nearby, name.text))
  if (dropped && brought)
    faults.push({
      kind: 'name',
      explanation: `The passage is about ${dropped.text}, not ${brought.text}.`,
      correction: restore(claim, passage.text, brought.text),
    })
  return faults
}

/** Checker B goes from the source to the claims: it notes how each passage limits itself, and sees what survived. */
export function findMissingContext({ claims, sources }: CheckInput): Finding[] {
  const passages = passagesOf(sources)
  const allStems = claims.map(({ text }) => claimStems(text))
  const summaryStems = new Set(allStems.flatMap((stems) => [...stems]))
  return claims.flatMap(({ text: claim, spans }, at) => {
    const stems = allStems[at] ?? new Set<string>()
    const isCited = ({ span }: Passage): boolean => spans.some((own) => own.file === span.file && overlaps(own, span))
    const restated = passages
      .map((passage) => ({
        passage,
        fit: coverage(stems, passage.stems) + coverage(passage.stems, stems) / 10 + (isCited(passage) ? 0.05 : 0),
      }))
      .filter(({ fit }) => fit >= RESTATES)
      .sort((a, b) => b.fit - a.fit)[0]?.passage
    if (!restated) return []
    const nearby = passages
      .slice(Math.max(0, restated.at - 2), restated.at + 3)
      .map(({ text }) => text)
      .join(' ')
    const pair = { passage: restated, claim, stems, nearby }
    const findings = [...exchanged(pair), ...lostLimits(pair)].map(
      (fault): Finding => ({ checker: 'B', claim: at, material: true, evidence: restated.span, ...fault }),
    )
    const next = passages[restated.at + 1]
    if (
      next?.span.file === restated.span.file &&
      /^(?:however|but|yet|that said)\b/i.test(next.text) &&
      coverage(next.stems, summaryStems) < 0.6
    ) {
      findings.push({
        checker: 'B',
        claim: at,
        kind: 'context',
        material: false,
        evidence: next.span,
        explanation: 'The source goes on to qualify this, and the summary leaves that out.',
        correction: null,
      })
    }
    return findings
  })
}
