import { existsSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { type Problem, ProblemError } from '../../shared/problem'
import type { ThemeChoice } from '../../shared/slide-values'
import { compareText } from '../text/hash'
import { listFolder, readText } from '../workspace/files'
import { deckPaths, resolveInside } from '../workspace/paths'
import { Assets } from './assets'
import { fontWarnings } from './fonts/warnings'
import { layOut, SlideError } from './layout/lay-out'
import type { LaidOutDeck } from './scene'
import { lineAt, type ReadDeck, SourceError, type SourceInput, type SourceReader } from './source'
import { type LoadedStyle, loadStyle } from './style/load'
import { withTemplate } from './template/apply'

// A reader may bring large libraries, so each is loaded only when those before it have passed, the commonest first.
const READERS = Object.entries(import.meta.glob<{ reader?: SourceReader }>('./sources/*.ts')).sort(
  ([a], [b]) => Number(b.includes('slides-json')) - Number(a.includes('slides-json')),
)
const MOST_TEXT_BYTES = 50_000_000
const TEXT_FILE = /\.(?:json|md|markdown|txt|ya?ml)$/i

export type DeckRequest = {
  root: string
  source: string
  /** Stands in for the saved source. */
  text?: string
  styleFile?: string
  /** A template and a chart template, in place of those that the deck would find. */
  template?: string
  crtx?: string
  /** Has the last word on the style. A deck that is being updated is its own template. */
  restyle?(style: LoadedStyle): LoadedStyle
  /** Adds the sources to the notes, and a slide that lists them. */
  sources?: boolean
  /** A look being tried on. */
  theme?: ThemeChoice
}

/** `warnings` are those of style, layout and fonts; the source's own are in `read`. `inputs` are all the files used. */
export type LoadedDeck = LaidOutDeck & {
  source: string
  reader: SourceReader
  read: ReadDeck
  loadedStyle: LoadedStyle
  inputs: string[]
}

function inputOf({ root, source: path, text }: DeckRequest): SourceInput {
  if (text !== undefined) return { root, path, text }
  if (!existsSync(path))
    throw new ProblemError({
      code: 'input.missing',
      file: path,
      cause: 'There is no such file or folder.',
      next: 'Check the name, then try again.',
    })
  const stats = statSync(path)
  if (!stats.isFile() || !TEXT_FILE.test(path)) return { root, path, text: null }
  if (stats.size <= MOST_TEXT_BYTES) return { root, path, text: readText(path) }
  throw new ProblemError({
    code: 'input.too-large',
    file: path,
    cause: `A deck's source may be ${MOST_TEXT_BYTES / 1e6} MB at most.`,
    next: 'Split it into several decks.',
  })
}

async function readerOf(input: SourceInput): Promise<SourceReader | undefined> {
  for (const [, load] of READERS) {
    const { reader } = await load()
    if (reader?.matches(input)) return reader
  }
}

/** The source in a deck's folder: `slides.json`, else the first thing there that is one. */
export async function sourceIn(root: string, folder: string): Promise<string> {
  const names = listFolder(folder)
    .map(({ name }) => name)
    .filter((name) => !/^\.|\.new\.\w+$|\.(?:pptx|pdf|html)$/.test(name))
    .sort((a, b) => Number(b === 'slides.json') - Number(a === 'slides.json') || compareText(a, b))
  for (const source of names.map((name) => join(folder, name)))
    if (basename(source) === 'slides.json' || (await readerOf(inputOf({ root, source })))) return source
  throw new ProblemError({
    code: 'input.missing',
    file: folder,
    cause: 'This folder has no slides.json, and nothing else that is a deck.',
    next: 'Draft the deck first, or name its file.',
  })
}

export type DeckRef = { root: string; slug: string; source?: string }

export async function sourceOf({ root, slug, source }: DeckRef): Promise<string> {
  const { folder } = deckPaths(root, slug)
  return source ? resolveInside(folder, source) : sourceIn(root, folder)
}

export async function readDeck(
  request: DeckRequest,
): Promise<{ input: SourceInput; reader: SourceReader; read: ReadDeck }> {
  const input = inputOf(request)
  const reader = await readerOf(input)
  if (reader) return { input, reader, read: await reader.read(input) }
  if (input.text === null && statSync(input.path).isDirectory())
    return readDeck({ ...request, source: await sourceIn(request.root, input.path) })
  throw new ProblemError({
    code: 'input.not-a-deck',
    file: input.path,
    cause: 'This is not a deck’s source.',
    next: 'Name a slides.json, a narrative, an outline.md or a content folder. To make a deck from a memo or a report, use deck draft.',
  })
}

/** Any source, read, styled and laid out. */
export async function loadDeck(request: DeckRequest): Promise<LoadedDeck> {
  const { root, theme } = request
  const { input, reader, read } = await readDeck(request)
  if (request.sources) read.deck = (await import('../trace/deck')).deckWithSources(root, input.path, read.deck)
  const assets = new Assets(read.folder ?? dirname(input.path), root)
  if (request.styleFile && !existsSync(request.styleFile))
    throw new ProblemError({
      code: 'input.missing',
      file: request.styleFile,
      cause: 'There is no such style file.',
      next: 'Check the name, then try again.',
    })
  const styleFile = request.styleFile ?? read.styleFile ?? join(dirname(input.path), 'style.yaml')
  const found = await withTemplate(loadStyle({ root, assets, styleFile, theme: read.deck.theme, tryTheme: theme }), {
    ...request,
    source: input.path,
    styleFile,
  })
  const loadedStyle = request.restyle?.(found) ?? found
  try {
    const laidOut = layOut(read.deck, loadedStyle.style, assets)
    const warnings: Problem[] = [...loadedStyle.warnings, ...laidOut.warnings, ...fontWarnings(laidOut.scenes)]
    return {
      ...laidOut,
      warnings,
      source: input.path,
      reader,
      read,
      loadedStyle,
      inputs: [input.path, ...(read.inputs ?? []), ...loadedStyle.inputs, ...assets.files],
    }
  } catch (error) {
    if (!(error instanceof SlideError)) throw error
    const { start = 0, end = 0, file } = read.places[error.sourceIndex] ?? {}
    const { code, cause, next } = error.problem
    throw new SourceError(
      input.path,
      [
        {
          severity: 'error',
          start,
          end,
          file,
          slide: error.sourceIndex + 1,
          line: lineAt(file ? (readText(file) ?? '') : (input.text ?? ''), start),
          message: `${cause} ${next}`,
        },
      ],
      code,
    )
  }
}
