import { capitalised } from '../../../shared/wording'
import { quoted } from '../../text/frames'
import { isStatement, tagged } from '../../text/grammar'
import { oneLine } from '../../text/sentences'
import { STOP_WORDS } from '../../text/words'

const CONNECTIVE =
  /^(?:(?:furthermore|moreover|additionally|in addition|also|finally|lastly|first(?:ly)?|second(?:ly)?|third(?:ly)?|fourth|next|indeed|in fact|therefore|thus|overall|in conclusion|in short|in summary|importantly|notably|specifically|ultimately|for example|for instance|however|yet|still|similarly|likewise|as such|again|further|of course|at its core),\s+|(?:and|but|so|yet)\s+)/i
const OPINION = /^(?:I|we) (?:\w+ly )?(?:believe|think|feel) (?:that )?(?=(?:the|this|a|an|it|there)\b)/i
const PERSONAL = /\b(?:I|[Mm]y|me|[Ww]e|[Oo]urs?|us|[Yy]our?|myself|ourselves)\b/
const RESEARCH = /^(?:we|I) (?:also |further |then )?(find|show|conclude|argue) that /i

/** Starts by pointing at something said before, so it cannot stand alone. */
export const LEANS_BACK =
  /^(?:(?:this|these|that|those|such|both|either|the (?:same|latter|former|above))\b(?! (?:proposed |new )?(?:rule|proposal|regulation|paper|study|docket|bill|plan)\b)|(?:it|its|they|their|he|she|his|her|doing so|instead|otherwise|then|here|in (?:this|that|these|contrast|turn|other words)|as a result|consequently|by contrast|conversely|worse|nor|or|which|for (?:this|these)|without (?:this|these|them|it))\b)/i

export function withoutConnective(sentence: string): string {
  return oneLine(sentence)
    .replace(/\*\*|__/g, '')
    .replace(CONNECTIVE, '')
}

function lowerFirst(sentence: string, source: string): string {
  const [, first = '', second = ''] = /^(\S+)\s*(\S*)/.exec(sentence) ?? []
  const word = first.replace(/\W+$/, '')
  const lower = word.toLowerCase()
  if (!/^\p{Lu}[\p{Ll}'’-]*$/u.test(word)) return sentence
  const isOrdinary =
    STOP_WORDS.has(lower) ||
    (!/^\p{Lu}/u.test(second) &&
      (source.includes(` ${lower}`) || (!source.includes(` ${word} `) && tagged(sentence)[0]?.tag !== 'PROPN')))
  return isOrdinary || /ing$/.test(word) ? lower + sentence.slice(word.length) : sentence
}

export type Lead = { subject: string; verb: string }

/**
 * A source sentence as a summary's sentence. It becomes reported speech only where no word inside it has to change;
 * otherwise it is quoted, since rewriting "we" or "I" without understanding it would put words in the writer's mouth.
 */
export function retell(sentence: string, { subject, verb }: Lead, source: string, isPaper: boolean): string {
  const bare = withoutConnective(sentence)
  const ended = /[.!?]["”’')]?$/.test(bare) ? bare : `${bare.replace(/[,;:]$/, '')}.`
  const finding = isPaper ? RESEARCH.exec(ended) : null
  if (finding && !PERSONAL.test(ended.slice(finding[0].length)))
    return `${subject} ${finding[1]?.toLowerCase()}s that ${ended.slice(finding[0].length)}`
  const core = ended.replace(OPINION, '')
  if (!PERSONAL.test(core) && /\.["”’')]?$/.test(core) && isStatement(core))
    return `${subject} ${core === ended ? verb : 'argues'} that ${lowerFirst(core, source)}`
  return `${subject} ${verb === 'adds' || verb === 'concludes' ? verb : 'says'}: ${quoted(capitalised(ended))}`
}
