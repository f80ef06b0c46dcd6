import { quoted } from '../../../text/frames'
import { wordsOf } from '../../../text/words'
import type { Fault } from '../fault'
import { areOpposed, countDoubts, denies, likeness } from '../likeness'
import { quoteInstead, restore } from '../mend'
import { isPartial, isUniversal, type Limit, type Term, type Word } from '../terms'
import type { Retelling } from './retelling'

const CONDITION =
  /(?<!\b(?:even|as|see|asks?|asked|know|wonder|sure|determine) )\b(?:only if|only when|unless|provided that|as long as|if)\b/i
const ANY_CONDITION =
  /\b(?:if|unless|provided|long as|when|where|without|were|should|assuming|once|depend\w*|condition\w*|for those|who)\b/i
const GOES_WITH = /\b(?:(?:associated|correlated?s?) with|linked (?:to|with))\b/i
const CAUSES = /\b(?:caus(?:e[sd]?|ing|al)|le(?:ads?|d) to|result(?:s|ed)? in|because|proves?)\b/i
const REPORTED_VIEW =
  /\b(?:critics|opponents|proponents|supporters|some people|others|the (?:agency|department|notice|administration))\b[^.,;]{0,25}?\b(?:say|says|argues?|claims?|asserts?|contends?)\b/i

/** Each limiting word of a sentence, with the terms that it reaches over. */
function reaches(terms: Term[], limit: Limit): { word: Word; over: Term[] }[] {
  const groups = Map.groupBy(terms, ({ limits }) => limits[limit]?.start)
  return [...groups.values()].flatMap((over) => {
    const word = over[0]?.limits[limit]
    return word ? [{ word, over }] : []
  })
}

/** The claim's words for what a limit reaches over, provided that it retells the heart of it. */
function retold(over: Term[], kept: Map<Term, Term>): Term[] {
  const words = over.flatMap((term) => kept.get(term) ?? [])
  return words.length >= 2 || (over[0] && kept.has(over[0])) ? words : []
}

function negations({ claim, said, passage, terms, kept, gaps }: Retelling): Fault[] {
  const isTurned = gaps.some(({ dropped, brought }) =>
    brought.some((word) => dropped.some((term) => areOpposed(word, term))),
  )
  const count = (all: Term[]): number => reaches(all, 'negation').length + all.filter(denies).length
  const isClose = kept.size >= 0.6 * said.length
  const sides = [
    {
      from: terms,
      to: said,
      pairs: kept,
      explain: (word: string) => `The source denies this with ${word}; the claim asserts it.`,
    },
    {
      from: said,
      to: terms,
      pairs: new Map([...kept].map(([term, word]) => [word, term])),
      explain: (word: string) => `The source asserts this; the claim denies it with ${word}.`,
    },
  ]
  return sides.flatMap(({ from, to, pairs, explain }) =>
    reaches(from, 'negation').flatMap(({ word, over }): Fault[] => {
      const words = retold(over, pairs)
      const clause = to.filter((term) => words.some((each) => each.clause === term.clause))
      const isKept = clause.some(
        (term) => term.limits.negation || (denies(term) && !from.some(({ key }) => key === term.key)),
      )
      if (
        words.length === 0 ||
        isTurned ||
        (isKept && (count(to) >= count(from) || words.some(({ limits }) => limits.negation)))
      )
        return []
      return [
        {
          kind: 'negation',
          doubt: isClose ? 0.7 : 0.45,
          passage,
          explanation: explain(quoted(word.text)),
          correction: restore(claim, passage.text, word.text),
        },
      ]
    }),
  )
}

/** In a near copy one dropped "not" shows, even where it reaches over nothing or the sentence has others. */
function droppedDenial({ claim, said, passage, kept }: Retelling): Fault[] {
  if (kept.size < 0.9 * said.length) return []
  const [words, copy] = [wordsOf(passage.text), ` ${wordsOf(claim).join(' ')} `]
  const at = words.findIndex((word, own) => {
    const [before, after] = [words.slice(Math.max(0, own - 3), own), words.slice(own + 1, own + 4)]
    const isDenial =
      /^(?:not|no|never)$/.test(word) && before.at(-1) !== 'or' && !/^(?:only|just)$/.test(after[0] ?? '')
    const has = (run: string[]): boolean => copy.includes(` ${run.join(' ')} `)
    return isDenial && has([...before, ...after]) && !has([...before, word, ...after])
  })
  const word = words[at]
  if (!word) return []
  const explanation = `The source denies this with ${quoted(word)}; the claim asserts it.`
  return [{ kind: 'negation', doubt: 0.7, passage, explanation, correction: restore(claim, passage.text, word) }]
}

function overstatements({ claim, said, passage, terms, kept }: Retelling): Fault[] {
  const faults: Fault[] = []
  const add = (kind: Fault['kind'], doubt: number, word: string, explanation: string): void =>
    void faults.push({ kind, doubt, passage, explanation, correction: restore(claim, passage.text, word) })
  const isClose = kept.size >= 0.6 * said.length
  for (const { word, over } of reaches(terms, 'hedge')) {
    const words = retold(over, kept)
    const isKept = words.some(({ limits }) => limits.hedge) || countDoubts(claim) >= countDoubts(passage.text)
    const isFirm = words.some(({ lead }) => lead.includes('will') || lead.includes('would'))
    const clause = terms.filter((term) => term.clause === over[0]?.clause)
    const share = clause.filter((term) => said.some((each) => likeness(each, term) > 0)).length / clause.length
    const isFlat =
      countDoubts(claim) === 0 && (words.length > 0 ? isClose && share >= 0.5 : share >= 0.75 && clause.length >= 3)
    if ((words.length > 0 || isFlat) && !isKept)
      add(
        'certainty',
        isFirm || isFlat ? 0.65 : 0.45,
        word.text,
        `The source only says ${quoted(word.text)}; this states it as certain.`,
      )
  }
  for (const { word, over } of reaches(terms, 'scope')) {
    const [first] = retold(over, kept)
    const scope = first?.limits.scope
    if (!first || !isPartial(word)) continue
    if (scope && (isUniversal(scope) || (/^most$/i.test(scope.text) && /^(?:some|few|several)$/i.test(word.text))))
      add('scope', 0.7, word.text, `The source says ${quoted(word.text)}, not ${quoted(scope.text)}.`)
    else if (!scope && isClose && /^(?:some|sometimes)$/i.test(word.text))
      add('scope', 0.4, word.text, `The source says this only of ${quoted(word.text)}.`)
  }
  for (const [{ amount }, word] of kept)
    if (
      amount?.bound &&
      /^(?:up to|as |at most)/i.test(amount.bound.text) &&
      !word.amount?.bound &&
      !/\bmaximum|\bcap|\blimit/i.test(claim)
    )
      add(
        'certainty',
        0.6,
        amount.bound.text,
        `The source gives this figure as an upper limit (${quoted(amount.bound.text)}).`,
      )
  return faults
}

function lostSetting({ claim, said, passage, terms, kept }: Retelling): Fault[] {
  const faults: Fault[] = []
  const correction = quoteInstead(claim, passage.text)
  const condition = CONDITION.exec(passage.text)
  if (condition && !ANY_CONDITION.test(claim) && kept.size >= 0.7 * said.length) {
    const isRetold = terms
      .filter((term) => term.start > condition.index)
      .slice(0, 2)
      .some((term) => kept.has(term))
    const explanation = `The source says this only under a condition (${quoted(condition[0])}).`
    faults.push({
      kind: 'condition',
      doubt:
        isRetold || countDoubts(claim) > 0 || (/\bwould\b/.test(claim) && !/\bwould\b/.test(passage.text)) ? 0.4 : 0.6,
      passage,
      explanation,
      correction,
    })
  }
  const link = GOES_WITH.exec(passage.text)?.[0]
  if (
    link &&
    CAUSES.test(claim) &&
    !CAUSES.test(passage.text) &&
    !GOES_WITH.test(claim) &&
    kept.size >= 0.5 * said.length
  ) {
    const explanation = `The source says only ${quoted(link)}; this makes it a cause.`
    faults.push({ kind: 'certainty', doubt: 0.6, passage, explanation, correction })
  }
  const view = REPORTED_VIEW.exec(passage.text)
  const held = terms.filter((term) => view && term.start > view.index + view[0].length).slice(0, 3)
  const names = (word: string): boolean => word !== 'the' && wordsOf(claim).includes(word)
  if (view && retold(held, kept).length > 0 && !wordsOf(view[0]).slice(0, -1).some(names)) {
    const explanation = `The source reports this as someone else’s view (${quoted(view[0])}).`
    faults.push({ kind: 'attribution', doubt: 0.6, passage, explanation, correction })
  }
  return faults
}

/** How the passage limits itself, and which of those limits the claim has lost. */
export function lostLimits(retelling: Retelling): Fault[] {
  return [negations, droppedDenial, overstatements, lostSetting].flatMap((find) => find(retelling))
}
