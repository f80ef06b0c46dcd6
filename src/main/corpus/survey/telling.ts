import type { ReadSentence } from './documents'

const STANDS_ALONE = 4

/**
 * The sentences that add to a text. One that names nothing new is padding, however it is worded. So is a slight one
 * that has no word in common with the rest, such as "History will judge us."
 */
export function tellingSentences(sentences: ReadSentence[]): ReadSentence[] {
  const most = sentences.reduce((best, { news }) => Math.max(best, news), 0)
  const richest = sentences.find(({ news }) => news === most)
  return sentences.filter((each) => each.news >= STANDS_ALONE || (each.news > 0 && (each === richest || each.isLinked)))
}
