import { existsSync, statSync } from 'node:fs'
import { z } from 'zod'
import { type Problem, ProblemError } from '../../../shared/problem'
import { counted, formatCount, slugOf } from '../../../shared/wording'
import { loadFile, readInput } from '../../corpus/intake/read-file'
import type { RecordItem } from '../../corpus/intake/reader'
import { findFiles } from '../../corpus/intake/walk'
import { keyOf } from '../../text/hash'
import { splitFrontMatter } from '../../text/markdown'
import { proseBlocks } from '../../text/prose-ranges'
import { toProblem } from '../../workspace/problems'
import { formatOf, statedGenre, unwrapped } from '../draft'
import { voicePaths } from '../paths'
import { proseOf, type Sample } from '../prose'
import { guessGenre } from './name'

/** One piece of writing: a file, or one message or row of a file that holds many. */
export type Piece = { source: string; markdown: string; date: Date; key: string; isInvented: boolean; sample: Sample }

const FEWEST_WORDS = 25
const MOST = { samples: 1000, characters: 2_000_000 }
const END_OF_MESSAGE =
  /\n(?:-- ?\r?\n|-+ ?(?:Original|Forwarded) message ?-+|On [^\n]{5,200} wrote:\s*\n|From: [^\n]+\n+Sent: )/i
const Invented = z.object({ invented: z.literal(true) })

/** Text from any other format, as Markdown that has the same paragraphs and lists and no markup by accident. */
function asMarkdown(text: string): string {
  const lines = unwrapped(text.replace(/\r\n?/g, '\n'))
    .split('\n')
    .map((line) =>
      line
        .trim()
        .replace(/\s+/g, ' ')
        .replace(/[\\`<]|(?<!^)\*|^\*(?! )|^~/g, '\\$&')
        .replace(/^[•·▪◦●]\s*/, '- '),
    )
  return `${lines.filter((line) => line !== '').join('\n\n')}\n`
}

function tooMuch(file: string): ProblemError {
  return new ProblemError({
    code: 'input.too-large',
    file,
    cause: `A voice profile takes up to ${formatCount(MOST.samples)} samples and ${formatCount(MOST.characters)} characters, and this is more.`,
    next: 'Choose ten or twenty pieces that sound most like you.',
  })
}

/** A message without its attachments, its signature and the thread beneath it, which are not the author's prose. */
function ownWords({ text, attachments }: Pick<RecordItem, 'text' | 'attachments'>): string {
  return text.slice(0, attachments?.[0]?.start).split(END_OF_MESSAGE)[0] ?? ''
}

async function textsIn(path: string, source: string): Promise<{ source: string; markdown: string; date?: string }[]> {
  const reading = await readInput(loadFile(path, source))
  if (reading.kind === 'records')
    return reading.records.map((record, at) => ({
      source: source.replace(/(\.[^./]*)?$/, ` ${at + 1}$1`),
      date: record.date,
      markdown: asMarkdown(ownWords(record)),
    }))
  if (reading.unreadable && reading.text.trim() === '')
    throw new ProblemError({ code: 'source.unreadable', cause: reading.unreadable, next: '' })
  const markdown =
    formatOf(source) === 'markdown' ? reading.text.replace(/\r\n?/g, '\n') : asMarkdown(ownWords(reading))
  return [{ source, date: reading.date, markdown }]
}

/** Reads files and folders as intake does. What cannot serve as a sample is left out, with a warning that says why. */
export async function readPieces(root: string, inputs: string[], warnings: Problem[]): Promise<Piece[]> {
  const profile = [voicePaths(root).profile, voicePaths(root).measures]
  const files = findFiles(inputs, root, (problem) => warnings.push(problem)).filter(
    ({ path }) => !profile.includes(path),
  )
  if (files.length > MOST.samples) throw tooMuch(inputs[0] ?? '')
  const pieces = new Map<string, Piece>()
  let characters = 0
  for (const { path, source: whole } of files) {
    const texts = await textsIn(path, whole).catch((error) => void warnings.push({ ...toProblem(error), file: whole }))
    for (const { source, markdown, date } of texts ?? []) {
      characters += markdown.length
      if (characters > MOST.characters || pieces.size >= MOST.samples) throw tooMuch(whole)
      const prose = proseOf(proseBlocks(markdown))
      const words = prose.sentences.flatMap((sentence) => sentence.words)
      const key = keyOf(words)
      const twin = pieces.get(key)
      if (words.length < FEWEST_WORDS) {
        const cause = `It has ${counted(words.length, 'word')} of prose, and a sample needs ${FEWEST_WORDS}.`
        warnings.push({ code: 'source.too-short', file: source, cause, next: 'Add a longer piece.' })
      } else if (twin) {
        const cause = `It has the same text as ${twin.source}, so it counts once.`
        warnings.push({ code: 'source.same', file: source, cause, next: 'Add a different piece.' })
      } else {
        const stated = statedGenre(markdown)
        pieces.set(key, {
          source,
          markdown,
          key,
          date: date && /^\d{4}-/.test(date) && !Number.isNaN(Date.parse(date)) ? new Date(date) : statSync(path).mtime,
          isInvented: Invented.safeParse(splitFrontMatter(markdown).data).success,
          sample: {
            ...prose,
            file: source.replace(/^[^/]*\//, ''),
            genre: stated ? slugOf(stated) : guessGenre(source, markdown),
          },
        })
      }
    }
  }
  return [...pieces.values()]
}

export type Samples = { pieces: Piece[]; samples: Sample[]; key: string; isInvented: boolean; warnings: Problem[] }

/** The samples in a folder, by default the workspace's own. Invented ones count only while there are no others. */
export async function readSamples(root: string, folder?: string): Promise<Samples> {
  const warnings: Problem[] = []
  const own = voicePaths(root).samples
  const pieces = folder || existsSync(own) ? await readPieces(root, [folder ?? own], warnings) : []
  const isInvented = pieces.every((piece) => piece.isInvented)
  const counting = pieces.filter((piece) => isInvented || !piece.isInvented)
  const key = keyOf(counting.map((piece) => [piece.key, piece.sample.genre, piece.sample.file]))
  return { pieces, samples: counting.map(({ sample }) => sample), key, isInvented, warnings }
}
