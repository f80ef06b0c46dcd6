import { quoted } from '../../../text/frames'
import { countWords } from '../../../text/words'
import type { Fault } from '../fault'
import { relativesOf } from '../lexicon'
import { areAkin } from '../likeness'
import { quoteInstead, restore } from '../mend'
import { isTaken, ownPlace, type Placed } from '../placement'

/** Words with which a writer reports or links what a source says. They claim nothing of their own. */
const REPORTING =
  /^(?:accord|add|also|argu|article|ask|author|believ|claim|comment|conclud|contend|describ|despite|discuss|due|email|emphasi|explain|express|highlight|includ|indicat|information|mention|not(?:e|ing)|overall|passage|point|provid|regard|report|sa(?:y|id)|source|stat(?:e|ing)|suggest|summar|text|urg|various|warn|writ)/

/** How well the source backs each term that says something: 1 in its own setting, 0 when it has nothing like it. */
export function backingOf(placed: Placed): { at: number; backing: number }[] {
  const { terms, library } = placed
  return terms.flatMap((term, at) => {
    const own = ownPlace(placed, at)
    // "The firm" or "the team" at the start is how a summary says "we".
    const isSpeaker = at === 0 && term.lead.at(-1) === 'the' && !term.isName
    if (term.isSmall || (!own && (isSpeaker || REPORTING.test(term.word) || relativesOf(term.word).isAdverb))) return []
    const elsewhere = library.has(term.key)
      ? 0.5
      : [...relativesOf(term.word).alike].some((key) => library.has(key))
        ? 0.3
        : 0
    const here = own ? 0.3 + 0.2 * own.likeness + 0.5 * Math.min(1, own.fit / 1.5) : 0
    const best = placed.places[at]?.[0]
    const akin = !own && best && best.snug > 0 && areAkin(term, best.term) ? 0.6 : 0
    return [{ at, backing: Math.max(here, akin, term.amount ? 0 : elsewhere) }]
  })
}

export function meanBacking(placed: Placed): number {
  const backings = backingOf(placed)
  return backings.reduce((sum, { backing }) => sum + backing, 0) / Math.max(1, backings.length)
}

// At each of these a doubt becomes material. They were set on half of the sources in test/eval/facts.eval.ts.
const UNBACKED_SHARE = 0.235
const UNBACKED_STRETCH = 3
const CHANGED_WORD_FIT = 4.5

/** A claim, or a stretch of it, for which the source has no words. */
export function unsupported(placed: Placed): Fault[] {
  const { claim, terms, passages } = placed
  const backings = backingOf(placed)
  if (backings.length === 0) return []
  const mean = meanBacking(placed)
  const held = backings.filter(({ at }) => (ownPlace(placed, at)?.fit ?? 0) >= 0.5).length
  if (mean < 0.35 || (held < 2 && backings.length > 3))
    return [{ kind: 'unsupported', doubt: 0.8, explanation: 'No passage of the source says this.', correction: '' }]
  // The stretch in which missing words outweigh backed ones by most.
  let [worst, run] = [
    { weight: 0, from: 0, to: 0 },
    { weight: 0, from: 0, to: 0 },
  ]
  for (const { at, backing } of backings) {
    const weight = 1 - backing / 0.6
    run = run.weight > 0 ? { weight: run.weight + weight, from: run.from, to: at } : { weight, from: at, to: at }
    if (run.weight > worst.weight) worst = run
  }
  const [passage] = passages
  const stretch = claim.slice(terms[worst.from]?.start, terms[worst.to]?.end)
  const doubt = Math.max(
    (0.5 * (1 - mean) * backings.length) / (backings.length + 4) / UNBACKED_SHARE,
    (0.5 * worst.weight) / UNBACKED_STRETCH,
  )
  const explanation = `Nothing in the closest passages says ${quoted(stretch)}.`
  return [
    {
      kind: 'unsupported',
      doubt: Math.min(0.8, doubt),
      passage,
      explanation,
      correction: passage ? quoteInstead(claim, passage.text) : null,
    },
  ]
}

/** In a sentence that follows the source closely, one word changed for another that does not mean the same. */
export function changedWords(placed: Placed): Fault[] {
  const { claim, terms, places } = placed
  return terms.flatMap((term, at): Fault[] => {
    const rival = places[at]?.[0]
    if (!rival || rival.likeness > 0 || [term, rival.term].some((each) => each.amount || each.isName || each.isSmall))
      return []
    const lead = rival.fit - (ownPlace(placed, at)?.fit ?? 0)
    if (lead < 1.5 || REPORTING.test(term.word) || relativesOf(term.word).isAdverb || isTaken(placed, at, rival))
      return []
    const explanation = `This says ${quoted(term.text)} where the source says ${quoted(rival.term.text)}.`
    const isOnlyChange =
      rival.snug === 2 &&
      places.every(
        (all, other) => other === at || all.some((each) => each.passage === rival.passage && each.likeness === 1),
      )
    const doubt =
      (areAkin(term, rival.term) ? 0.7 : 1) *
      Math.min(0.65, Math.max(isOnlyChange ? 0.5 : 0, (0.5 * lead) / CHANGED_WORD_FIT))
    return [
      {
        kind: 'unsupported',
        doubt,
        passage: rival.passage,
        explanation,
        correction: restore(claim, rival.passage.text, term.text),
      },
    ]
  })
}

/** Words in quotation marks have to be the source's own. */
export function misquotations({ claim, library, passages: [passage] }: Placed): Fault[] {
  return [...claim.matchAll(/“([^“”]+)”|"([^"]+)"/g)].flatMap(([, curly, straight]): Fault[] => {
    const wrong = (curly ?? straight ?? '')
      .split(/…|\.{3}|\[[^\]]*\]/)
      .find((part) => countWords(part) >= 4 && !library.quotes(part))
    if (!wrong) return []
    const explanation = 'The words in quotation marks are not the source’s own.'
    return [
      {
        kind: 'unsupported',
        doubt: 0.55,
        passage,
        explanation,
        correction: passage ? quoteInstead(claim, passage.text) : null,
      },
    ]
  })
}
