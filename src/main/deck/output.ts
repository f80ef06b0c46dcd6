import { existsSync, rmSync, statSync } from 'node:fs'
import { basename, dirname, extname, join } from 'node:path'
import { DeckFormat } from '../../shared/api/deck'
import { type Problem, ProblemError } from '../../shared/problem'
import { listFolder, sweepTemporaries, writeIfChanged } from '../workspace/files'
import { besidePath, hasIntactSeal, sealed, writeGuarded } from '../workspace/guarded'
import { isUntouchedPdf, isUntouchedZip, sealedPdf, sealedZip } from './seals'

// Where a build goes, and how it gets there without harming what was there before.

export type FileFormat = Exclude<DeckFormat, 'png' | 'jpg'>
export type Target = { format: DeckFormat; path: string }

const usage = (cause: string, next: string): ProblemError => new ProblemError({ code: 'usage.flag', cause, next })
const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory()

/** The format follows `--out`. With neither, `slides.json` becomes `deck.pptx` beside it, and `talk.md` `talk.html`. */
export function targetOf(
  source: string,
  usual: DeckFormat,
  { out, format }: { out?: string; format?: DeckFormat },
): Target {
  const extension =
    out && !isFolder(out) ? extname(out).slice(1).toLowerCase().replace('jpeg', 'jpg').replace(/^htm$/, 'html') : ''
  const named = DeckFormat.safeParse(extension).data
  if (named && format && named !== format)
    throw usage(`--out names a .${named} file, but --format is ${format}.`, 'Leave one of them out.')
  if (!named && !format && /^[a-z]{2,4}$/.test(extension))
    throw usage(`Winnow does not write .${extension} files.`, `Use one of ${DeckFormat.options.join(', ')}.`)
  const chosen = format ?? named ?? usual
  const stem = /^(?:slides|outline|content|narrative)$/.test(basename(source, extname(source)))
    ? 'deck'
    : basename(source, extname(source))
  if (chosen === 'png' || chosen === 'jpg')
    return { format: chosen, path: out ?? join(dirname(source), `${stem}-${chosen}`) }
  return {
    format: chosen,
    path:
      out && !isFolder(out) ? (named ? out : `${out}.${chosen}`) : join(out ?? dirname(source), `${stem}.${chosen}`),
  }
}

/** `3,7-9` as numbers, in the deck's order. */
export function slideNumbers(list: string, count: number): number[] {
  const numbers = list
    .replace(/\s*[-–]\s*/g, '-')
    .split(/[,;\s]+/)
    .filter(Boolean)
    .flatMap((part) => {
      const [, first, dash, last] = /^(\d+)(?:(-)(\d*))?$/.exec(part) ?? []
      const [from, to] = [Number(first), dash ? Number(last || count) : Number(first)]
      if (from < 1 || Math.max(from, to) > count)
        throw usage(
          `--slides names ${part}, but the deck has slides 1 to ${count}.`,
          'Slides are counted as they come out, after any have run on.',
        )
      if (!(from <= to)) throw usage(`--slides cannot read "${part}".`, 'Write numbers and rising ranges, as in 3,7-9.')
      return Array.from({ length: to - from + 1 }, (_, at) => from + at)
    })
  if (numbers.length === 0) throw usage('--slides names no slide.', 'Write numbers and rising ranges, as in 3,7-9.')
  return [...new Set(numbers)].sort((a, b) => a - b)
}

const SEALS: Record<FileFormat, { seal(bytes: Uint8Array): string | Uint8Array; isUntouched(bytes: Buffer): boolean }> =
  {
    pptx: { seal: sealedZip, isUntouched: isUntouchedZip },
    pdf: { seal: sealedPdf, isUntouched: isUntouchedPdf },
    html: { seal: (bytes) => sealed(Buffer.from(bytes).toString()), isUntouched: hasIntactSeal },
  }

/** PowerPoint and LibreOffice each leave a file beside one that they have open. */
export function isOpenElsewhere(path: string): boolean {
  return [`~$${basename(path)}`, `.~lock.${basename(path)}#`].some((name) => existsSync(join(dirname(path), name)))
}

/** A deck that was edited since Winnow wrote it stays, and the new one goes beside it. */
export function writeDeck(
  path: string,
  format: FileFormat,
  bytes: Uint8Array,
  force: boolean,
): { file: string; warnings: Problem[] } {
  const { seal, isUntouched } = SEALS[format]
  sweepTemporaries(dirname(path), { deep: false })
  try {
    const edited = writeGuarded(path, seal(bytes), {
      isUntouched: (existing) => existing.length === 0 || isUntouched(existing),
      force,
    })
    if (edited)
      return {
        file: besidePath(edited.file ?? path),
        warnings: [{ ...edited, next: `${edited.next} On the command line, --force replaces it.` }],
      }
    return {
      file: path,
      warnings: isOpenElsewhere(path)
        ? [
            {
              code: 'output.open',
              file: path,
              cause: 'This file is open in another program, which still shows the old version.',
              next: 'Close it there without saving, then open it again.',
            },
          ]
        : [],
    }
  } catch (error) {
    if (!isOpenElsewhere(path)) throw error
    throw new ProblemError({
      code: 'disk.busy',
      file: path,
      cause: 'This file is open in another program, so it was left as it was.',
      next: 'Close it there, then build again.',
    })
  }
}

/** `slide-NNN.png` in a folder, with older ones cleared. One slide may also go to a file of the user's naming. */
export function writePictures({ path, format }: Target, pictures: Map<number, Uint8Array>): string {
  const isNamed = /\.(?:png|jpe?g)$/i.test(path) && !isFolder(path)
  const [only] = pictures.values()
  if (isNamed && only && pictures.size === 1) {
    writeIfChanged(path, only)
    return path
  }
  const folder = isNamed ? path.slice(0, -extname(path).length) : path
  const files = new Map(
    [...pictures].map(([number, bytes]) => [`slide-${String(number).padStart(3, '0')}.${format}`, bytes]),
  )
  for (const [name, bytes] of files) writeIfChanged(join(folder, name), bytes, { durable: false })
  for (const { name } of listFolder(folder))
    if (/^slide-\d{3,}\./.test(name) && name.endsWith(`.${format}`) && !files.has(name)) rmSync(join(folder, name))
  return folder
}
