import { statSync } from 'node:fs'
import { basename, extname } from 'node:path'
import type { StartedMemo } from '../../shared/api/memo'
import { ProblemError } from '../../shared/problem'
import { loadFile, readInput } from '../corpus/intake/read-file'
import { readText } from '../workspace/files'
import { unsealed } from '../workspace/guarded'
import { toProblem } from '../workspace/problems'
import { type Converted, htmlToMarkdown, wordToMarkdown } from './from-word'
import { startMemo } from './memo'
import { MAX_DRAFT_BYTES, mustReadDraft, tooLong } from './sync'

const notADraft = (cause: string): ProblemError =>
  new ProblemError({ code: 'input.not-a-draft', cause, next: 'Choose one document, such as a Word, PDF or text file.' })

async function convert(file: string): Promise<Converted> {
  if (statSync(file).isDirectory()) throw notADraft('This is a folder.')
  const extension = extname(file).toLowerCase()
  if (/^\.(?:md|markdown)$/.test(extension)) return { markdown: unsealed(mustReadDraft(file)), pictures: {} }
  // Intake reads every format first, because it knows how to name a locked, damaged or oversized file.
  const input = loadFile(file, basename(file))
  const reading = await readInput(input)
  if (reading.kind !== 'document') throw notADraft('This is a table or a list of records, not a draft.')
  const plain = { markdown: `${reading.text.replace(/\r\n?/g, '\n').trim()}\n`, pictures: {} }
  if (/^\.html?$/.test(extension)) return { ...plain, markdown: htmlToMarkdown(readText(file) ?? '') }
  // An older Word file under the newer name still has its words.
  return /^\.do[ct][xm]$/.test(extension) ? wordToMarkdown(input.bytes).catch(() => plain) : plain
}

export async function memoFromFile({ root, file }: { root: string; file: string }): Promise<StartedMemo> {
  try {
    const { markdown, pictures } = await convert(file)
    if (markdown.trim() === '') throw notADraft('There is no text in this file.')
    if (Buffer.byteLength(markdown) > MAX_DRAFT_BYTES) throw tooLong(file)
    const files = Object.fromEntries(Object.entries(pictures).map(([name, bytes]) => [`drafts/${name}`, bytes]))
    return { memo: startMemo(root, basename(file, extname(file)), markdown, files), warnings: [] }
  } catch (error) {
    throw new ProblemError(toProblem(error, basename(file)))
  }
}
