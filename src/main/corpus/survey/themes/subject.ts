import { spreadSample } from '../../../text/random'
import type { Document, Vocabulary } from '../documents'
import { REFERENCE_LINE } from '../prose'
import { type Phrase, phrasesIn } from './phrases'

const OPENINGS = 80
const OPENING_LENGTH = 400
const SHARED = 0.3

export type Subject = {
  /** Words that can follow "comments about", or null when the documents share no subject. */
  name: string | null
  /** Phrases with which many documents open, and those among them that much of the corpus uses. */
  openers: Phrase[]
  shared: Phrase[]
}

/** "The civil service" needs its article and "capital punishment" has none; the texts show which. */
function withArticle({ text }: Phrase, texts: string[]): string {
  const count = (words: string): number => texts.reduce((sum, each) => sum + each.split(words).length - 1, 0)
  const lower = text.toLowerCase()
  const [article = ''] = ['the ', 'a ', 'an '].sort((a, b) => count(` ${b}${lower}`) - count(` ${a}${lower}`))
  return count(` ${article}${lower}`) >= count(lower) * 0.3 ? article + text : text
}

export function findSubject(documents: Document[], vocabulary: Vocabulary): Subject {
  const openings = spreadSample(documents, OPENINGS).map(({ text }) =>
    text.replace(REFERENCE_LINE, '').slice(0, OPENING_LENGTH),
  )
  const openers = phrasesIn(openings, vocabulary)
    .filter(({ uses, text }) => text.includes(' ') && uses >= Math.max(3, openings.length / 10))
    .sort((a, b) => b.uses - a.uses)
  const texts = spreadSample(documents, 400).map(
    ({ text }) => ` ${text.slice(0, 5000).replace(REFERENCE_LINE, '').toLowerCase()}`,
  )
  const shareOf = (phrase: Phrase): number =>
    texts.filter((text) => text.includes(phrase.text.toLowerCase())).length / texts.length
  const shared = openers.filter((phrase) => shareOf(phrase) >= SHARED && phrase.uses >= openings.length / 6)
  // Of "healthcare providers" and "national directory of healthcare providers", the second says more.
  const commonest = shared[0] ?? openers.find(({ uses }) => uses >= openings.length * SHARED)
  const fullest =
    commonest &&
    openers
      .filter(({ key, uses }) => key.includes(commonest.key) && uses > commonest.uses / 2)
      .sort((a, b) => b.key.length - a.key.length)[0]
  return { name: fullest ? withArticle(fullest, texts) : null, openers, shared }
}
