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

/** The usual part of speech of each word, taken by itself. */
export function tagsOf(words: string[]): string[] {
  return words.map((word) => tagged(word)[0]?.tag ?? 'X')
}

const isNoun = (token: Token | undefined): boolean => token?.tag === 'NOUN' || token?.tag === 'PROPN'
const isWord = ({ text }: Token): boolean => /^\p{L}[\p{L}\d-]*[\p{L}\d]$|^\p{Lu}$/u.test(text)

/** `standsAlone` is false for a word that needed its article or its adjective: "a shift", as against "corruption". */
export type NounPhrase = {
  words: string[]
  standsAlone: boolean /** The word that was cut from its front. */
  cut?: string
}

const isCapitalised = (word: string | undefined): boolean => /^\p{Lu}/u.test(word ?? '')

function nounRunEnd(tokens: Token[], start: number): number {
  let end = start
  for (let token = tokens[end]; token && isWord(token); token = tokens[end]) {
    const leads = token.tag === 'ADJ' && (end === start || !isNoun(tokens[end - 1]) || isCapitalised(token.text))
    // The tagger takes the last word of "Clean Air Act" for a verb.
    if (token.tag === 'VERB' && end > start && isCapitalised(token.text) && isCapitalised(tokens[end - 1]?.text))
      token.tag = 'PROPN'
    if (!isNoun(token) && !leads) break
    end++
  }
  while (end > start && !isNoun(tokens[end - 1])) end--
  return end
}

/** Noun phrases such as "due process", with their shorter forms, and pairs such as "loss of expertise". A name is kept whole. */
export function nounPhrases(text: string): NounPhrase[] {
  const tokens = tagged(text)
  const phrases: NounPhrase[] = []
  let previous: { words: string[]; end: number } | undefined
  for (let start = 0; start < tokens.length; start++) {
    const end = nounRunEnd(tokens, start)
    if (end === start) continue
    const words = tokens.slice(start, end).map((token) => token.text)
    const cutsName = (at: number): boolean => isCapitalised(words[at - 1]) && isCapitalised(words[at])
    const before = tokens[start - 1]
    const isBare = !before || !/^(?:DET|NUM)$/.test(before.tag) || /[^su]s$/.test(words.at(-1) ?? '')
    for (let from = words.length - 1; from >= Math.max(0, words.length - 5); from--) {
      const part = words.slice(from)
      if (!cutsName(from) && (part.length <= 3 || part.every(isCapitalised)))
        phrases.push({
          words: part,
          cut: words[from - 1]?.toLowerCase(),
          standsAlone:
            part.length > 1 ||
            (from === 0 && isBare && !/^(?:my|our|your|their|his|her|its|['’]s)$/i.test(before?.text ?? '')),
        })
    }
    if (words.length > 2 && isNoun(tokens[end - 2]) && !cutsName(words.length - 1) && !cutsName(words.length - 3))
      phrases.push({ words: words.slice(-3, -1), standsAlone: false })
    const joint = before?.text ?? ''
    if (
      previous?.end === start - 1 &&
      words.length <= 2 &&
      (joint === 'of' || (joint === 'and' && words.length + previous.words.length === 2))
    )
      phrases.push({
        words: [...previous.words.slice(previous.words.every(isCapitalised) ? -3 : -1), joint, ...words],
        standsAlone: true,
      })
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
