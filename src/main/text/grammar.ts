import model from 'wink-eng-lite-web-model'
import winkNLP from 'wink-nlp'

/** `tag` is a Universal Dependencies part of speech, such as NOUN, PROPN, ADJ, VERB or AUX. */
export type Token = { text: string; tag: string }

let tagger: ReturnType<typeof winkNLP> | undefined

export function tagged(text: string): Token[] {
  tagger ??= winkNLP(model, ['pos'])
  // The tokeniser's patterns take quadratic time on a very long run without spaces.
  const tokens = tagger.readDoc(text.replace(/\S{60,}/g, '…')).tokens()
  const tags = tokens.out(tagger.its.pos)
  const joined: Token[] = []
  let hyphenated = false
  const spaces = tokens.out(tagger.its.precedingSpaces)
  tokens.out().forEach((word, at) => {
    const last = joined.at(-1)
    const tag = tags[at] ?? 'X'
    const attached = last !== undefined && spaces[at] === '' && (word === '-' || hyphenated)
    hyphenated = attached && word === '-'
    if (last && attached)
      Object.assign(last, { text: last.text + word, tag: tag === 'NOUN' || tag === 'PROPN' ? tag : 'ADJ' })
    else joined.push({ text: word, tag })
  })
  return joined
}

const isNoun = (token: Token | undefined): boolean => token?.tag === 'NOUN' || token?.tag === 'PROPN'
const isWord = ({ text }: Token): boolean => /^\p{L}[\p{L}\d-]*[\p{L}\d]$|^\p{Lu}$/u.test(text)

/** Noun phrases of up to three words, such as "due process", and pairs of them like "loss of expertise". */
export function nounPhrases(text: string): string[][] {
  const tokens = tagged(text)
  const phrases: string[][] = []
  let previous: { words: string[]; end: number } | undefined
  for (let start = 0; start < tokens.length; start++) {
    let end = start
    for (
      let token = tokens[end];
      token &&
      isWord(token) &&
      (isNoun(token) || (token.tag === 'ADJ' && !isNoun(end > start ? tokens[end - 1] : undefined)));
      token = tokens[end]
    )
      end++
    while (end > start && !isNoun(tokens[end - 1])) end--
    if (end === start) continue
    const words = tokens.slice(start, end).map((token) => token.text)
    for (let length = 1; length <= Math.min(3, words.length); length++) phrases.push(words.slice(-length))
    if (words.length > 2 && isNoun(tokens[end - 2])) phrases.push(words.slice(-3, -1))
    if (previous?.end === start - 1 && tokens[start - 1]?.text === 'of' && words.length <= 2)
      phrases.push([...previous.words.slice(-1), 'of', ...words])
    previous = { words, end }
    start = end - 1
  }
  return phrases
}

/** Whether it has a subject and then a verb, and so can follow "argues that". Headings and orders cannot. */
export function isStatement(sentence: string): boolean {
  const tokens = tagged(sentence)
  const first = tokens[0]
  if (!first || /^(?:please|let|do|don't|stop|keep|thank|imagine|consider|see|note)$/i.test(first.text)) return false
  if ((first.tag === 'VERB' && !/(?:ing|ed)$/.test(first.text)) || first.tag === 'AUX') return false
  return tokens.some(
    ({ tag, text }, at) =>
      at > 0 && (tag === 'AUX' || (tag === 'VERB' && !text.endsWith('ing') && tokens[at - 1]?.text !== 'to')),
  )
}
