import { diffWordsWithSpace } from 'diff'
import type { Range } from '../../../shared/span'
import { applyEdits, type Edit } from '../../memos/versions'
import { isStatement } from '../../text/grammar'
import { escapeMarkdown } from '../../text/markdown'
import { NOT_PROSE, type ProseBlock, proseBlocks } from '../../text/prose-ranges'
import { splitSentences } from '../../text/sentences'
import { countWords } from '../../text/words'

/** A sentence of a draft. `start` and `end` index the Markdown and take in its citation. */
export type DraftClaim = Range & {
  written: string
  /** As it reads, with no markup and no citation. This is what the checkers see. */
  text: string
  /** Where each character of `text` stands in the Markdown. */
  places: Range[]
  /** The file names that it cites, in brackets or by a footnote. */
  cites: string[]
  /** Whether a reader is pointed to any origin at all: a file, a footnote or a link. */
  isCited: boolean
  heading: string
}

type Reading = { text: string; places: Range[]; citations: (Range & { at: number; names: string[] })[] }

const CITATION = new RegExp(` ?\\((?:see )?${NOT_PROSE}(?:(?:[,;]| and) ${NOT_PROSE})*\\)|${NOT_PROSE}`, 'g')
const FILE_NAME = /\.[a-z][a-z\d]{0,4}$/i
const FOOTNOTE_MARK = /\[\^([^\]\s]+)\]/g

const codeOf = (written: string): string => written.replace(/^`+ ?| ?`+$/g, '')
const filesIn = (markdown: string): string[] =>
  (markdown.match(/(`+).+?\1/g) ?? []).map(codeOf).filter((name) => FILE_NAME.test(name))

/** Takes the citations out of a block's text, and puts the words of any other inline code back. */
function read(markdown: string, block: ProseBlock): Reading {
  const reading: Reading = { text: '', places: [], citations: [] }
  const keep = (from: number, to: number): void => {
    reading.text += block.text.slice(from, to)
    for (let at = from; at < to; at++) reading.places.push({ start: block.starts[at] ?? 0, end: block.ends[at] ?? 0 })
  }
  let done = 0
  for (const { 0: found, index } of block.text.matchAll(CITATION)) {
    keep(done, index)
    done = index + found.length
    const range = { start: block.starts[index] ?? 0, end: block.ends[done - 1] ?? 0 }
    const written = markdown.slice(range.start, range.end)
    const names = filesIn(written)
    if (found !== NOT_PROSE && (names.length > 0 || !written.includes('`')))
      reading.citations.push({ ...range, at: reading.text.length, names })
    else {
      const words = written.replaceAll('`', '')
      reading.text += words
      reading.places.push(...Array.from({ length: words.length }, () => range))
    }
  }
  keep(done, block.text.length)
  return reading
}

/** Sentences, but a quotation of several stays with the words that lead into it. */
function sentencesOf(text: string): Range[] {
  const sentences: Range[] = []
  for (const { start, end } of splitSentences(text)) {
    const last = sentences.at(-1)
    const isInQuotation =
      last && /“[^”]*$/.test(text.slice(last.start, last.end)) && /^[^“]{0,600}”/.test(text.slice(start))
    if (last && isInQuotation) last.end = end
    else sentences.push({ start, end })
  }
  return sentences
}

/** Takes in the marks of emphasis or of a link that the sentence opens or closes, so that removing it leaves none behind. */
function withMarks(markdown: string, { start, end }: Range): Range {
  const inner = markdown.slice(start, end)
  const before = /[*_[]*$/.exec(markdown.slice(Math.max(0, start - 4), start))?.[0] ?? ''
  const after = /^(?:[*_]|\]\([^\s)]*\)|\[\^[^\]\s]+\])*/.exec(markdown.slice(end, end + 2000))?.[0] ?? ''
  const isClosed = /[*_\]]/.test(inner + after)
  const isOpened = /[*_[]/.test(before + inner) || after.startsWith('[^')
  return { start: start - (isClosed ? before.length : 0), end: end + (isOpened ? after.length : 0) }
}

function saysSomething(text: string, { kind }: ProseBlock): boolean {
  if (/[?]["”’)]?$/.test(text) && !text.includes('“')) return false
  // A heading is a claim only where it is a sentence with a figure in it.
  if (kind === 'heading') return /\d/.test(text) && countWords(text) > 3 && isStatement(text)
  // A footnote that only names a source says nothing.
  if (kind === 'footnote' && !isStatement(text)) return false
  if (text.endsWith(':')) return /\d/.test(text) && !/\bsummary\b/i.test(text)
  return countWords(text) > 2 || (/\d/.test(text) && countWords(text) > 1)
}

/** The sentences of a Markdown draft that could be right or wrong. */
export function claimsOf(markdown: string): DraftClaim[] {
  const footnotes = new Map(
    [...markdown.matchAll(/^\[\^([^\]\s]+)\]:(.*)$/gm)].map(([, id, note = '']) => [id, filesIn(note)]),
  )
  let heading = ''
  return proseBlocks(markdown).flatMap((block) => {
    if (block.kind === 'heading') heading = block.text
    if (block.kind === 'footnote' && block.text.includes(NOT_PROSE)) return []
    const { text, places, citations } = read(markdown, block)
    return sentencesOf(text).flatMap(({ start, end }): DraftClaim[] => {
      const sentence = text.slice(start, end)
      if (!saysSomething(sentence, block)) return []
      const own = citations.filter(({ at }) => at > start && at <= end)
      const range = withMarks(markdown, {
        start: places[start]?.start ?? 0,
        end: Math.max(places[end - 1]?.end ?? 0, ...own.map((each) => each.end)),
      })
      const written = markdown.slice(range.start, range.end)
      const noted = [...written.matchAll(FOOTNOTE_MARK)].flatMap(([, id]) => footnotes.get(id) ?? [])
      const cites = [...new Set([...own.flatMap(({ names }) => names), ...noted])]
      const isCited = own.length > 0 || /\[\^|\]\(|https?:/.test(written)
      return [{ ...range, written, text: sentence, places: places.slice(start, end), cites, isCited, heading }]
    })
  })
}

const escaped = (words: string): string => words.replace(/\S+/g, (word) => escapeMarkdown(`x${word}`).slice(1))

/** A corrected sentence as Markdown: only the words that differ change, so links, emphasis and the citation stay. */
export function asWritten({ written, text, places, start: offset }: DraftClaim, correction: string): string {
  if (correction === '') return ''
  const edits: Edit[] = []
  let [at, kept] = [0, 0]
  const changes = diffWordsWithSpace(text, correction)
  for (const [step, { value, added, removed }] of changes.entries()) {
    const last = changes[step - 1]?.removed ? edits.at(-1) : undefined
    const from = (places[at]?.start ?? places.at(-1)?.end ?? offset) - offset
    if (added && last) last.replacement = escaped(value)
    else if (added) edits.push({ start: from, end: from, replacement: escaped(value) })
    else if (removed)
      edits.push({ start: from, end: (places[at + value.length - 1]?.end ?? 0) - offset, replacement: '' })
    else kept += value.length
    if (!added) at += value.length
  }
  const cutsMarkup = edits.some(
    ({ start, end }, step) => /[*_`[\]]/.test(written.slice(start, end)) || start < (edits[step - 1]?.end ?? 0),
  )
  if (!cutsMarkup && kept >= correction.length / 2) return applyEdits(written, edits)
  const citations = written.match(/ ?\(`.+?`\)|\[\^[^\]\s]+\]/g) ?? []
  return escapeMarkdown(correction) + citations.join('')
}
