import { NOT_PROSE, type ProseBlock, type ProseSentence, proseSentences } from '../text/prose-ranges'
import { wordsOf } from '../text/words'
import { replaceQuotations } from './quotations'

export type Sentence = ProseSentence & {
  /** `text` at the same length, with straight apostrophes and other people's quoted words blotted out. */
  own: string
  words: string[]
  /** In words, as a person counts them. */
  length: number
}

/** A text as the rules see it. */
export type Prose = {
  /** Headings too. */
  all: Sentence[]
  sentences: Sentence[]
  /** Running prose: no lists, notes, greetings or signatures. */
  paragraphs: Sentence[][]
}

export type Sample = Prose & { file: string; genre: string }

export function lengthOf(sentences: Sentence[]): number {
  return sentences.reduce((sum, { length }) => sum + length, 0)
}

export function proseOf(blocks: ProseBlock[]): Prose {
  const all: Sentence[] = []
  const paragraphs: Sentence[][] = []
  for (const block of blocks) {
    const blotted = replaceQuotations(block.text, ({ length }) => NOT_PROSE.repeat(length)).replaceAll('’', "'")
    const sentences = proseSentences([block]).map((sentence) => {
      const own = blotted.slice(sentence.at, sentence.at + sentence.text.length)
      return { ...sentence, own, words: wordsOf(own), length: own.match(/[\p{L}\p{N}][^\s—\uFFFC]*/gu)?.length ?? 0 }
    })
    for (const sentence of sentences) all.push(sentence)
    const isFragment = lengthOf(sentences) < 10 && !/[.!?。]['"”’)]*\s*$/.test(block.text)
    if (block.kind === 'paragraph' && sentences.length > 0 && !isFragment) paragraphs.push(sentences)
  }
  return { all, sentences: all.filter(({ block }) => block.kind !== 'heading'), paragraphs }
}
