import type { Finding } from '../../../shared/facts'
import { quoted, splitFrame } from '../../text/frames'
import { isSurelyName, namesOf } from '../../text/names'
import { figuresOf, sameFigure } from '../../text/numbers'
import { contentStems, coverage, stemOf, wordsOf } from '../../text/words'
import type { CheckInput } from '../source'
import { has, IMPLIED_NEGATION, isMatched, markersOf, NEGATION, restates, reversal } from './markers'
import { quoteInstead, replaced, restore } from './mend'
import { align, claimStems, type Passage, passagesOf } from './passages'

type Fault = Pick<Finding, 'kind' | 'explanation' | 'correction'> & { passage?: Passage }
type Case = {
  claim: string
  stems: Set<string>
  closest: Passage
  aligned: Passage[]
  passages: Passage[]
  sourceWords: Set<string>
}

const SUPPORTED = 0.5

function wrongFigures({ claim, stems, closest, aligned, passages }: Case): Fault[] {
  const related = passages.filter(
    (passage) =>
      aligned.some(({ at }) => Math.abs(at - passage.at) <= 1) ||
      [...stems].filter((stem) => passage.stems.has(stem)).length >= 2,
  )
  const stated = figuresOf(claim)
  const unused = figuresOf(closest.text).filter((figure) => !stated.some((own) => sameFigure(own, figure)))
  return stated.flatMap((figure): Fault[] => {
    const rival = unused.find(({ unit }) => unit === figure.unit)
    // Where the claim follows one sentence closely, that sentence decides: the same figure elsewhere is no excuse.
    const places = rival && coverage(stems, closest.stems) > 0.85 ? aligned : related
    if (
      places.some(({ text }) => figuresOf(text).some((other) => sameFigure(figure, other))) ||
      (figure.spelled && !rival)
    )
      return []
    const explanation = rival
      ? `This says ${figure.text} where the source says ${rival.text}.`
      : `The source does not give ${figure.text} for this.`
    return [
      {
        kind: 'figure',
        explanation,
        passage: closest,
        correction: rival ? replaced(claim, figure, rival.text) : quoteInstead(claim, closest.text),
      },
    ]
  })
}

function wrongNames({ claim, stems, closest, aligned, sourceWords }: Case): Fault[] {
  const near = new Set(aligned.flatMap(({ text }) => wordsOf(text).map(stemOf)))
  const claimWords = new Set(wordsOf(claim))
  const rival = namesOf(closest.text).find(
    (name) => isSurelyName(name) && !wordsOf(name.text).every((word) => claimWords.has(word)),
  )
  return namesOf(claim).flatMap((name): Fault[] => {
    const words = contentStems(name.text)
    const isUnknown = words.some((word) => !sourceWords.has(word))
    const isSwapped =
      rival !== undefined && words.some((word) => !near.has(word)) && coverage(stems, closest.stems) > 0.7
    if (!isSurelyName(name) || (!isUnknown && !isSwapped)) return []
    const explanation = rival
      ? `This names ${name.text} where the source names ${rival.text}.`
      : `The source never mentions ${name.text}.`
    return [{ kind: 'name', explanation, passage: closest, correction: restore(claim, closest.text, name.text) }]
  })
}

function wrongPolarity({ claim, stems, closest, aligned }: Case): Fault[] {
  const added = markersOf(claim, NEGATION).find(
    (marker) =>
      restates(marker, closest.stems) &&
      !aligned.some(({ text }) => has(text, NEGATION) || has(text, IMPLIED_NEGATION)),
  )
  const isNegative = markersOf(claim, NEGATION).length >= markersOf(closest.text, NEGATION).length
  const lost = markersOf(closest.text, NEGATION).find(
    (marker) =>
      restates(marker, stems) &&
      !isNegative &&
      !isMatched(marker, claim, NEGATION) &&
      !(has(claim, IMPLIED_NEGATION) && !has(closest.text, IMPLIED_NEGATION)),
  )
  const marker = added ?? lost
  if (marker) {
    const explanation = added
      ? `The source has no ${quoted(marker.text)} here: it says the opposite.`
      : `The source says ${quoted(marker.text)} here, and this does not.`
    return [{ kind: 'negation', explanation, passage: closest, correction: restore(claim, closest.text, marker.text) }]
  }
  const reversed =
    coverage(stems, closest.stems) >= 0.6 && has(claim, NEGATION) === has(closest.text, NEGATION)
      ? reversal(claim, aligned.map(({ text }) => text).join(' '))
      : null
  if (!reversed) return []
  return [
    {
      kind: 'direction',
      explanation: `This says ${quoted(reversed.said.text)} where the source says ${quoted(reversed.source.text)}.`,
      passage: closest,
      correction: restore(claim, closest.text, reversed.said.text),
    },
  ]
}

/** Checker A goes from each claim to the passage that it rests on, and looks for what is wrong or is not there. */
export function findErrors({ claims, sources }: CheckInput): Finding[] {
  const passages = passagesOf(sources)
  const sourceWords = new Set(passages.flatMap(({ stems }) => [...stems]))
  const verbatim = passages.map(({ text }) => ` ${wordsOf(text).join(' ')} `)
  return claims.flatMap(({ text: claim }, at) => {
    const stems = claimStems(claim)
    const core = ` ${wordsOf(splitFrame(claim).core).join(' ')} `
    if (verbatim.includes(core)) return []
    const aligned = align(claim, passages)
    const closest = aligned[0]
    const faults: Fault[] =
      closest && coverage(stems, sourceWords) >= SUPPORTED
        ? [wrongFigures, wrongNames, wrongPolarity].flatMap((find) =>
            find({ claim, stems, closest, aligned, passages, sourceWords }),
          )
        : stems.size > 0
          ? [{ kind: 'unsupported', explanation: 'No passage of the source says this.', correction: '' }]
          : []
    return faults.map(
      ({ passage, ...fault }): Finding => ({
        checker: 'A',
        claim: at,
        material: true,
        evidence: passage?.span ?? null,
        ...fault,
      }),
    )
  })
}
