import type { Attachment } from '../../../../shared/corpus'
import { ProblemError } from '../../../../shared/problem'
import { countWords, coverage, wordsOf } from '../../../text/words'
import { pointsAway, saysNothing } from '../../survey/status'
import { type DocumentReading, extracted } from '../reader'

export type Part = { name: string; sha256?: string; source?: string; reading: DocumentReading }

/** A note this short that points to a file says nothing else. */
const BARE_POINTER_WORDS = 12

/** An attachment that cannot be read spoils neither its comment nor the other attachments. */
export async function readPart(name: string, read: () => Promise<DocumentReading>): Promise<Part> {
  try {
    return { name, reading: await read() }
  } catch (error) {
    if (!(error instanceof ProblemError) || !/^(?:source|input)\./.test(error.problem.code)) throw error
    return { name, reading: extracted('', { unreadable: `${error.problem.cause} ${error.problem.next}` }) }
  }
}

function wordPairs(text: string): Set<string> {
  return new Set(wordsOf(text).flatMap((word, at, words) => (at > 0 ? `${words[at - 1]} ${word}` : [])))
}

/**
 * One text for a comment and its attachments. People attach a letter as both Word and PDF, or paste it into the form
 * as well, and it must not count twice.
 */
export function withAttachments(own: DocumentReading, parts: Part[], ownName = 'the message'): DocumentReading {
  if (parts.length === 0) return own
  const distinct: { name: string; pairs: Set<string> }[] = []
  const ownPairs = wordPairs(own.text)
  const twins = parts.map(({ name, reading }) => {
    const pairs = wordPairs(reading.text)
    // The same name in another format needs less proof: page furniture and tables come out differently.
    const stem = (file: string): string => file.replace(/\.\w+$/, '')
    const twin = [...distinct, { name: ownName, pairs: ownPairs }].find(
      (other) => coverage(pairs, other.pairs) >= (stem(other.name) === stem(name) ? 0.8 : 0.99),
    )
    if (!twin && reading.text.trim() !== '') distinct.push({ name, pairs })
    return twin?.name
  })
  const words = countWords(own.text)
  const isPointer = saysNothing(own.text, words) || pointsAway(own.text, words)
  const addsNothing =
    !own.pages &&
    !own.attachments &&
    distinct.some(({ pairs }) => (isPointer && words <= BARE_POINTER_WORDS) || coverage(ownPairs, pairs) >= 0.97)

  let text = addsNothing ? '' : own.text.trimEnd()
  const attachments = parts.map(({ name, sha256, source, reading }, at): Attachment => {
    const sameAs = twins[at]
    if (sameAs || reading.text.trim() === '')
      return { name, sha256, source, start: text.length, end: text.length, sameAs, unreadable: reading.unreadable }
    if (text !== '') text += '\n\n'
    const start = text.length
    text += reading.text.trimEnd()
    return {
      name,
      sha256,
      source,
      start,
      end: text.length,
      pages: reading.pages?.map((page) => start + page),
      ocr: reading.ocr,
    }
  })
  const notes = parts.flatMap(({ name, reading: { unreadable, notes = [] } }) =>
    (unreadable ? [unreadable] : notes).map((note) => `Its attachment ${name}: ${note}`),
  )
  const hasOnlyUnreadable = distinct.length === 0 && isPointer && attachments.some(({ unreadable }) => unreadable)
  return {
    ...own,
    text,
    plain: false,
    attachments: [...(own.attachments ?? []), ...attachments],
    ocr: own.ocr || attachments.some(({ ocr }) => ocr) || undefined,
    unreadable: distinct.length > 0 ? undefined : (own.unreadable ?? (hasOnlyUnreadable ? notes[0] : undefined)),
    notes: [...(own.notes ?? []), ...notes],
  }
}
