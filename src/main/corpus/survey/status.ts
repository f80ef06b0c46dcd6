import type { ItemStatus, ManifestItem } from '../../../shared/corpus'

const NO_ANSWER =
  /^\W*(?:n\/?a|null|nil|nan|none|not provided|not applicable|no comments?|no text|blank|undefined)?\W*$/iu
const POINTS_TO_FILE = /\b(?:attach(?:ed|ments?|ing)?|enclosed|uploaded)\b/i
const FOND_OF =
  /\b(?:very|so|deeply|am|are|grown|become|strings|emotionally) attached to (?!(?:this|my|our) (?:comment|submission|letter|message|e-?mail|form))|strings attached/i
const TAKES_POSITION =
  /\b(?:oppos\w+|support|against|object|disagree|urge|recommend|believe|should|must|do not|don't|undermines?|threatens?)\b/i
/** A comment this short, whose export lists a file, is that file's title or cover note unless it takes a position. */
const TITLE_WORDS = 60
const STUB_WORDS = 40
const COVER_NOTE_WORDS = 120
const COVER_NOTE =
  /\b(?:(?:see|find|review|refer to|accept|consider)\b[^.]{0,60}\b(?:attach|enclos|upload)|(?:is|are|have|has|please find) (?:attached|enclosed|uploaded)|attached (?:is|are|please|you|file|document|letter|comment|pdf))/i
const COURTESY =
  /\b(?:thank|appreciate|opportunity|behalf|submit|pleased|sincerely|regards|dear|contact|questions|respon(?:se|d)|attach|enclos|upload)/i

/** A cover note is longer than "See attached", and still says nothing but that. */
function isCoverNote(text: string): boolean {
  return (
    COVER_NOTE.test(text) &&
    text.split(/(?<=[.!?])\s+|\n+/).every((line) => COURTESY.test(line) || line.split(/\s+/).length < 9)
  )
}

/** Whether a text says nothing but that the real comment is in a file. */
export function pointsAway(text: string, words: number): boolean {
  if (words > COVER_NOTE_WORDS || FOND_OF.test(text)) return false
  return words <= STUB_WORDS
    ? (words <= 12 ? POINTS_TO_FILE : COVER_NOTE).test(text) ||
        (POINTS_TO_FILE.test(text) && COURTESY.test(text.replace(POINTS_TO_FILE, '')))
    : isCoverNote(text)
}

export function saysNothing(text: string, words: number): boolean {
  return words === 0 || (words < 3 && !/[^\0-\u024f]/.test(text) && NO_ANSWER.test(text))
}

/** Pass the item too: its manifest entry tells a withdrawn or attachment-only comment from an empty one. */
export function statusOf(
  text: string,
  words: number,
  item: Partial<ManifestItem> = {},
): { status: ItemStatus; reason?: string } {
  if (item.unreadable) return { status: 'unreadable', reason: item.unreadable }
  if (item.withdrawn) return { status: 'empty', reason: 'It was withdrawn.' }
  const isComplete = item.attachments?.some(({ start, end }) => end > start)
  const expectsFiles = item.attachmentUrls ?? item.attachmentNames ?? item.attachmentCount
  const isEmpty = saysNothing(text, words)
  const introducesFile =
    expectsFiles && words <= TITLE_WORDS && (POINTS_TO_FILE.test(text) || !TAKES_POSITION.test(text))
  if (!isComplete && (introducesFile || pointsAway(text, words)))
    return { status: 'stub', reason: 'It only points to an attachment that is not here.' }
  return isEmpty ? { status: 'empty', reason: 'It has no text.' } : { status: 'scored' }
}
