import { contentStems, countWords } from '../../text/words'

/** Starts by pointing at something said before, so it cannot stand alone. */
const LEANS_BACK =
  /^(?:that (?:paper|study)\b|(?:this|these|that|those|such|both|either|each|another|the (?:same|latter|former|above|other|first|second|third|results?|effects?))\b(?! (?:proposed |new )?(?:rule|proposal|regulation|paper|study|docket|bill|plan)\b)|(?:it|its|they|their|he|she|his|her|doing so|instead|otherwise|then|here|in (?:this|that|these|turn|other words)|(?:in|by) (?:\w+ )?contrast|(?:after|before|beyond) (?:this|that)(?=,)|as a result|consequently|conversely|consistent with|worse|nor|or|which|(?:for|to \w+) (?:this|these)|without (?:this|these|them|it))\b)/i
/** The same after an opening clause, as in "By doing X, it would". */
const LEANS_BACK_LATER =
  /^(?:by|while|if|when|with|in|although|as)\b[^,]{3,160}, (?:it|they|this|these) (?!rule|proposal|is (?:\w+ )?(?:to|that)\b)/i

/** "These experts", "this reality": a noun that was named before, unless it is the matter in hand. */
const POINTER =
  /\b(?:this|these|those|such|said)\s+(?!(?:who|whom|whose|that|which|with|without|in|of|on|for|from|to|at|by|as|and|or|an?|is|are|was|were|will|would)\b)(\p{L}[\p{L}-]*(?: \p{L}[\p{L}-]*)?)/giu
const IN_HAND =
  /\b(?:rules?|rulemaking|proposals?|proposed|regulations?|changes?|polic(?:y|ies)|plan|bill|docket|paper|study|issue|memo|report|administration|country|nation|year|quarter|month|week|days?|times?)\b/i
const EARLY_PRONOUN = /^\p{L}+(?:ing|\b) (?:\p{L}+ing )?them\b/iu

/** Whether, somewhere after its opening, it points at a thing that it has not named. */
export function dangles(sentence: string): boolean {
  if (EARLY_PRONOUN.test(sentence)) return true
  return [...sentence.matchAll(POINTER)].some(({ 0: whole, 1: thing = '', index }) => {
    if (IN_HAND.test(thing) || (/^said/i.test(whole) && !/\b(?:in|of|to|the) $/.test(sentence.slice(0, index))))
      return false
    const before = new Set(contentStems(sentence.slice(0, index)))
    return !contentStems(thing).some((stem) => before.has(stem))
  })
}

const FLAWS: [cost: number, sign: RegExp][] = [
  // About the letter or its writer, not about the matter.
  [
    2.5,
    /\b(?:am writing|are writing|writ(?:e|ing) (?:to|today|in)|on behalf of|opportunity to (?:comment|submit|provide|respond|offer|share)|my name is|submit (?:this|these|the following)|thank you|thanks|appreciates?|(?:another|one) (?:point|thing)|looking forward|(?:my|our) comments? (?:focus|address)\w*)\b|^(?:I am|I['’]m|we are) an?\b/i,
  ],
  [1.5, /\b(?:the following|as follows|below|above|attached|(?:table|figure|appendix) \d)\b/i],
  // Somebody else's words or view.
  [
    3,
    /^["“‘]|^(?:(?:some|critics|opponents|proponents|supporters|advocates)\b.{0,40}\b(?:say|argue|claim|suggest|believe)|it (?:is|has been) (?:said|argued|claimed))/i,
  ],
  [2.5, /https?:|www\.|[{}|=\\`[\]<>•]|\w_\w|\p{Lu}{4,} \p{Lu}{3,} \p{Lu}{2,}|\b(?:Docket|RIN)\b|\b[A-Z]{2,}-\d{4}/u],
  // A footnote's mark, a sentence that begins in the middle, or a heading run into its text.
  [1.5, /\p{Ll}[.,]\d{1,2}\s|\p{Ll}\.\p{Lu}\p{Ll}|^\p{Ll}|^\W|^[^.,]{3,60}: \p{Lu}/u],
  [0.7, /;|!/],
  // Emphasis marks, the number of a question, or a form's own prompt.
  [2, /\*|!!|^[A-Z]{1,3}-\d|^(?:\p{Lu}\p{Ll}+ ){5}/u],
  // The number of the next point, or two sentences run together.
  [2.5, /, \d{1,2}\.$|\.\. \p{Lu}/u],
  // A story about somebody, who may be a private person.
  [2, /\b(?:he|she|his|her)\b(?! or (?:she|her)\b)/i],
  // What the writer tried or read, as against what is wrong.
  [
    2,
    /\bI(?:['’]ve| have| also)? (?:tried|saw|searched|looked|written)\b|\bnew here\b|\bI can['’]?(?:no)?t (?:give|share|provide)\b/,
  ],
]

export function leansBack(sentence: string): boolean {
  return LEANS_BACK.test(sentence) || LEANS_BACK_LATER.test(sentence)
}

/** Zero for a sentence that reads well when lifted out of its text, and lower the worse it reads. */
export function quotability(sentence: string): number {
  const words = countWords(sentence)
  const length = words < 8 ? 3 : words > 60 ? 4 : words > 42 ? 1.2 : 0
  const unbalanced =
    (sentence.match(/["“”]/g)?.length ?? 0) % 2 === 1 || sentence.split('(').length !== sentence.split(')').length
  const unfinished = !/[.!]["”’')]?$/.test(sentence)
  return -FLAWS.reduce(
    (sum, [cost, sign]) => sum + (sign.test(sentence) ? cost : 0),
    length + (unbalanced ? 2 : 0) + (unfinished ? 2 : 0) + (dangles(sentence) ? 2.5 : 0),
  )
}

/** A paper's account of what it sets out to do, which says nothing of what it found. */
export function isMethod(sentence: string): boolean {
  return /\b(?:we|I|paper|study|article) (?:\w+ )?(?:examines?|stud(?:y|ies)|investigates?|explores?|focus(?:es)?|uses?|trace|review|develops?|builds?|constructs?|introduces?|discuss(?:es)?|conclude by|collect|combine|analy[sz]es?)\b|\band (?:reviews?|discuss(?:es)?) |^The (?:core|logic) of (?:the|this|our)\b|\b(?:understudied|little is known|remains? (?:unclear|an open question))\b/i.test(
    sentence,
  )
}
