import { capitalised } from '../../../shared/wording'
import { quoted } from '../../text/frames'
import { isStatement, tagged } from '../../text/grammar'
import { oneLine } from '../../text/sentences'
import { STOP_WORDS } from '../../text/words'
import { leansBack } from './quotable'

const CONNECTIVE =
  /^(?:(?:furthermore|moreover|additionally|in addition|also|finally|lastly|first(?:ly)?|second(?:ly)?|third(?:ly)?|fourth|next|indeed|in fact|therefore|thus|overall|in conclusion|in short|in summary|importantly|notably|specifically|ultimately|for example|for instance|however|yet|still|similarly|likewise|as such|again|further|of course|quantitatively|empirically|at its core),\s+|(?:and|but|so|yet|ultimately)\s+)/i
const OPINION = /^(?:I|we) (?:\w+ly )?(?:believe|think|feel) (?:that )?(?=(?:the|this|a|an|it|there)\b)/i
const PERSONAL = /\b(?:I|[Mm]y|me|[Ww]e|[Oo]urs?|us|[Yy]our?|myself|ourselves)\b/
const RESEARCH =
  /^(?:we|I) (?:also |further |then )?(find|show|conclude|argue|document|estimate|examine|investigate|explore|develop|present|propose|analy[sz]e) /i
const SELF_NAMED = /^This (?:paper|study|article) (?=\p{Ll}+s\b)/u

export function withoutConnective(sentence: string): string {
  return oneLine(sentence)
    .replace(/\*\*|__/g, '')
    .replace(CONNECTIVE, '')
}

/** Keeps the capital only of a word that is a name: one that the source also capitalises inside a sentence, say. */
function lowerFirst(sentence: string, source: string): string {
  const [, word = '', next = ''] = /^([\p{L}'’‑-]*)(\s?\S?)/u.exec(sentence) ?? []
  if (!/^\p{Lu}[\p{Ll}'’-]*$/u.test(word)) return sentence
  const lower = word.toLowerCase()
  const lowered = lower + sentence.slice(word.length)
  if (STOP_WORDS.has(lower) || /\w{3}(?:ing|ly)$/.test(word)) return lowered
  if (
    /^\s[\p{Lu}\d]/u.test(next) ||
    new RegExp(`(?<!\\p{Lu}\\p{L}*)\\p{Ll},? ${word}\\b(?! \\p{Lu})`, 'u').test(source)
  )
    return source.includes(` ${lower} `) && !/^\s\p{Lu}/u.test(next) ? lowered : sentence
  // The tagger takes any capitalised first word for a name, so it is asked about the word in lower case.
  return source.includes(` ${lower}`) || word.includes('-') || tagged(lowered)[0]?.tag !== 'PROPN' ? lowered : sentence
}

/** "We find X" as "The paper finds X", unless a second verb would have to change with it. */
function asPaper(sentence: string, subject: string): string | null {
  if (SELF_NAMED.test(sentence) && !PERSONAL.test(sentence)) return sentence.replace(SELF_NAMED, `${subject} `)
  const [opening, verb] = RESEARCH.exec(sentence) ?? []
  const rest = sentence.slice(opening?.length)
  const tokens = tagged(rest)
  const hasSecondVerb = tokens.some(
    ({ text }, at) =>
      text === 'and' && tokens[at + 1]?.tag === 'VERB' && !/(?:s|ed|ing)$/.test(tokens[at + 1]?.text ?? ''),
  )
  return verb &&
    !PERSONAL.test(rest) &&
    !hasSecondVerb &&
    !/\band (?:find|show|review|document|estimate|provide|discuss|test|use)\b/.test(rest)
    ? `${subject} ${verb.toLowerCase()}s ${rest}`
    : null
}

/** `verb` leads into reported speech, and `quoting` into a quotation. */
export type Lead = { subject: string; verb: string; quoting: string }

/**
 * A source sentence as a summary's sentence. It becomes reported speech only where no word inside it has to change;
 * otherwise it is quoted, since rewriting "we" or "I" without understanding it would put words in the writer's mouth.
 */
export function retell(sentence: string, { subject, verb, quoting }: Lead, source: string, isPaper: boolean): string {
  const bare = withoutConnective(sentence)
  const ended = /[.!?]["”’')]?$/.test(bare) ? bare : `${bare.replace(/[,;:]$/, '')}.`
  const finding = isPaper ? asPaper(ended, subject) : null
  if (finding) return finding
  const core = leansBack(ended.replace(OPINION, '')) ? ended : ended.replace(OPINION, '')
  const isReportable = !PERSONAL.test(core) && /^[\p{L}\d].*\.["”’')]?$/u.test(core) && isStatement(core)
  if (!isReportable) return `${subject} ${quoting}: ${quoted(capitalised(ended))}`
  const pause = /^(?:according to|consistent with|based on|despite)\b[^,]*,/i.test(core) ? ',' : ''
  return `${subject} ${core === ended ? verb : 'argues'} that${pause} ${lowerFirst(core, source)}`
}
