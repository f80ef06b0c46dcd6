import { tagged } from '../../text/grammar'
import { Recent } from '../recent'

const LABEL =
  /^(?:the |our |key |main )*(?:next steps|takeaways?|lessons learn(?:ed|t)|open questions|getting started|looking (?:ahead|forward)|going forward|thank you|appendix)\b.{0,15}$/i
const INDIRECT = /^(?:what|why|how|where|who|when|which)\b(?!.*(?:,|:|\b(?:is|are|was|were)\b.{12}))/i
const ORDER =
  /^(?:keep|stop|start|fund|approve|cut|build|move|adopt|hire|launch|delay|invest|focus|make|use|ship|pause|replace|raise|buy|end|don['’]t|do not|never|always|avoid|choose|give|let|add|drop|extend|renew|reject)\s+\S+\s+\S+/i
const NOT_VERBS =
  /^(?:costs|results|steps|risks|needs|plans|changes|reports|updates|notes|findings|numbers|questions|features|requests)$/i
const PLAIN_VERB =
  /\S (?:is|are|was|were|has|have|had|will|would|should|could|can|cannot|must|does|did|rose|fell|grew|took|came|went|gave|says|shows|remains?)\b/
/** "Of 79 that take a side, 72 say no", whose verb the tagger takes for a noun. */
const COUNT_SAYS = /\d%? (?:says?|are|is|agree|oppose|support|raise|want)\b/
const ENGLISH = /\b(?:the|an?|of|to|and|in|for|by|on|is|are|our|we|with)\b/i

const judged = new Recent<boolean>(5000)

/** Whether a headline says something that could be true or false, or tells the audience what to do; a topic does neither. */
export function statesFinding(headline: string): boolean {
  return judged.get(headline, () => judge(headline.trim()))
}

function judge(text: string): boolean {
  const words = text.split(/\s+/)
  // The tagger knows English. In another language, only length tells a sentence from a label.
  if (/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u.test(text)) return text.length >= 12
  if (/(?!\p{ASCII})\p{L}/u.test(text) && !ENGLISH.test(text)) return words.length >= 4
  if (words.length < 3 || LABEL.test(text) || (INDIRECT.test(text) && !text.endsWith('?'))) return false
  // The tagger takes a quarter of a second to start, which a build need not pay for plain cases.
  if (
    text.endsWith('?') ||
    ORDER.test(text) ||
    COUNT_SAYS.test(text) ||
    (PLAIN_VERB.test(text) && !/\b(?:that|which|who|where)\b/i.test(text))
  )
    return true
  // In Title Case every word passes for a name.
  const isTitleCase = words.filter((word) => /^\p{Lu}/u.test(word)).length > words.length * 0.6
  const tokens = tagged(isTitleCase ? text.toLowerCase() : text)
  const verbs = tokens.filter(({ tag, text: word }, at) => {
    const [before, after] = [tokens[at - 1], tokens[at + 1]]
    if (
      !before ||
      before.text === 'to' ||
      (['DET', 'ADP', 'PUNCT', 'CCONJ'].includes(before.tag) && !/^(?:["”’),%]|this|that|all|both)$/i.test(before.text))
    )
      return false
    if (/^['’]s$/.test(word)) return before.tag === 'PRON'
    if (tag === 'AUX') return true
    if (
      tag === 'VERB' &&
      word.endsWith('ed') &&
      (['NUM', 'ADJ', 'PART'].includes(before.tag) || /^['’]s$/.test(before.text)) &&
      ['NOUN', 'ADJ'].includes(after?.tag ?? '') &&
      at > 1
    )
      return false
    if (tag === 'VERB') return !word.endsWith('ing') && (after !== undefined || !NOT_VERBS.test(word))
    // "The late boat costs $58": a verb that is more often a noun, known by the object after it.
    return (
      tag === 'NOUN' &&
      /s$/.test(word) &&
      ['NOUN', 'PROPN'].includes(before.tag) &&
      after !== undefined &&
      ['DET', 'NUM', 'SYM', 'PRON', 'ADJ', 'ADV'].includes(after.tag) &&
      !/^(?:19|20)\d\d$/.test(after.text)
    )
  })
  // In "Features that will matter" the only verb belongs to the "that".
  const relative = tokens.findIndex(
    (token, at) =>
      at > 0 && /^(?:that|which|who|where)$/.test(token.text) && ['NOUN', 'PROPN'].includes(tokens[at - 1]?.tag ?? ''),
  )
  const places = verbs.map((verb) => tokens.indexOf(verb))
  return places.some((at) => relative < 0 || at < relative || at > (places[0] ?? 0) + 2)
}
