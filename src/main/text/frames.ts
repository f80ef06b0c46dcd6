const SUBJECT = `(?:(?:as evidence|in support|finally|in closing|however), )?(?:it|they|(?:the|this|one|another) (?:comment(?:er)?|writer|letter|paper|authors?|issue|report(?:er)?|document|source|study|item))`
const VERB =
  '(?:argues?|adds?|notes?|says?|states?|reports?|writes?|explains?|finds?|shows?|concludes?|contends?|warns?|asks?|points? out|goes on|qualifies this)'
const FRAME = new RegExp(`^${SUBJECT} (?:also )?${VERB}(?: that |: )`, 'i')

/** Splits "The comment argues that X" into the summary's own lead-in and the X that is claimed. */
export function splitFrame(sentence: string): { frame: string; core: string } {
  const frame = FRAME.exec(sentence)?.[0] ?? ''
  return { frame, core: sentence.slice(frame.length) }
}

export function quoted(text: string): string {
  return `“${text.replaceAll('“', '‘').replaceAll('”', '’')}”`
}
