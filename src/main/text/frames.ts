const SUBJECT = `(?:(?:as evidence|in support|finally|in closing|however), )?(?:it|they|another|one of them|the highest-scoring of them|(?:the|this|one|another) (?:comment(?:er)?|writer|letter|paper|authors?|issue|report(?:er)?|document|source|study|item|passage|article|text|e-?mail))`
const VERB =
  '(?:argues?|adds?|notes?|says?|states?|reports?|writes?|explains?|finds?|shows?|concludes?|contends?|warns?|asks?|points? out|goes on|qualifies this|mentions?|describes?)'
const FRAME = new RegExp(`^${SUBJECT} (?:also )?${VERB}(?: that,? |: )`, 'i')
const OWN_SUBJECT = new RegExp(`^${SUBJECT} (?:also )?(?=\\p{Ll}+s\\b)`, 'iu')
const NAMED_FRAME = new RegExp(`^(.{2,120}?) (?:also )?${VERB}(?: that,? |: )`)

/** Splits "The comment argues that X" into the summary's own lead-in and the X that is claimed. */
export function splitFrame(sentence: string): { frame: string; core: string } {
  const frame = FRAME.exec(sentence)?.[0] ?? ''
  return { frame, core: sentence.slice(frame.length) }
}

/** The subject of "The paper examines X", where the source has "We examine X". */
export function ownSubject(sentence: string): string {
  return OWN_SUBJECT.exec(sentence)?.[0] ?? ''
}

/** The same for "Ada Quill argues that X", where `speaker` is whatever stands before the verb. */
export function splitSpeaker(sentence: string): { speaker: string; core: string } | null {
  const match = NAMED_FRAME.exec(sentence)
  return match?.[1] ? { speaker: match[1], core: sentence.slice(match[0].length) } : null
}

export function quoted(text: string): string {
  return `“${text.replaceAll('“', '‘').replaceAll('”', '’')}”`
}
