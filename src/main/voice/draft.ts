import { basename, extname } from 'node:path'
import { z } from 'zod'
import { ProblemError } from '../../shared/problem'
import type { DraftFormat, VoiceFlag } from '../../shared/voice'
import { formatCount } from '../../shared/wording'
import { splitFrontMatter } from '../text/markdown'
import { plainBlocks, proseBlocks } from '../text/prose-ranges'
import { splitSentences } from '../text/sentences'
import { type Prose, proseOf } from './prose'
import { notesOf } from './slide-notes'

export const MAX_DRAFT_CHARACTERS = 500_000
const LONGEST_WRAPPED_LINE = 160

/** `prose` indexes `text`. `inFile` turns a flag on that text into one on the file that it came from. */
export type Draft = { text: string; prose: Prose; inFile(flag: VoiceFlag): VoiceFlag }

export function formatOf(file: string): DraftFormat {
  const extension = extname(file).toLowerCase()
  return extension === '.json' ? 'slides' : /^\.(?:md|markdown|mdx|qmd|rmd)$/.test(extension) ? 'markdown' : 'text'
}

/** Plain text at the same length with a paragraph to a line: hard wrapping is undone, and quoted mail is blanked. */
export function unwrapped(text: string): string {
  const own = text.replace(/^[ \t]*>.*$/gm, ({ length }) => ' '.repeat(length))
  // A text with a very long line is not wrapped, so there a line that ends a sentence ends its paragraph too.
  const isWrapped = !own.split('\n').some(({ length }) => length > LONGEST_WRAPPED_LINE)
  const wrap = isWrapped ? /\r?\n/g : /(?<![.!?]['"”’)]*\s*)\r?\n/g
  let result = ''
  for (const sentences of Map.groupBy(splitSentences(own), ({ paragraph }) => paragraph).values()) {
    const [start, end] = [sentences[0]?.start ?? 0, sentences.at(-1)?.end ?? 0]
    result += own.slice(result.length, start) + own.slice(start, end).replace(wrap, ({ length }) => ' '.repeat(length))
  }
  return result + own.slice(result.length)
}

const WithGenre = z.object({ genre: z.string() })

export function statedGenre(markdown: string): string | undefined {
  return WithGenre.safeParse(splitFrontMatter(markdown).data).data?.genre
}

/** A draft's genre, when nobody has said: from its folder, or from the first word of its name. */
export function genreByName(file: string): string | undefined {
  return /[\\/]memos[\\/][^\\/]+[\\/]drafts[\\/]/.test(file) ? 'memo' : /^\p{L}+/u.exec(basename(file))?.[0]
}

export function openDraft(source: string, format: DraftFormat, file?: string): Draft {
  const notes = format === 'slides' ? notesOf(source, file ?? 'slides.json') : null
  const text = notes?.text ?? source
  if (text.length > MAX_DRAFT_CHARACTERS)
    throw new ProblemError({
      code: 'input.too-large',
      file,
      cause: `The voice check reads up to ${formatCount(MAX_DRAFT_CHARACTERS)} characters, and this has ${formatCount(text.length)}.`,
      next: 'Split it into chapters, and check each one.',
    })
  const blocks = format === 'markdown' ? proseBlocks(text) : plainBlocks(notes ? text : unwrapped(text))
  return { text, prose: proseOf(blocks), inFile: notes?.inFile ?? ((flag) => flag) }
}
