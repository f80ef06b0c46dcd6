import { rmSync, statSync } from 'node:fs'
import { basename, extname, join } from 'node:path'
import type { BuiltDeck, DeckFormat } from '../../../shared/api/deck'
import type { DeckEdit, ExistingView } from '../../../shared/api/existing-deck'
import { freeSlug } from '../../../shared/free-slug'
import { type Problem, ProblemError } from '../../../shared/problem'
import type { TaskContext } from '../../jobs/protocol'
import { sha256 } from '../../text/hash'
import { listFolder, readBytes, writeIfChanged, writeSafely } from '../../workspace/files'
import { deckPaths, scratchPath, workspacePath } from '../../workspace/paths'
import { prepareWorkspace } from '../../workspace/settings'
import { applyRules } from '../check/apply-rules'
import { expectationsOf } from '../check/expectations'
import { seePptx } from '../check/read/pptx'
import { fontWarnings } from '../fonts/warnings'
import { LIMITS, readOfficeFile } from '../ooxml/archive'
import { presentationFrom } from '../ooxml/presentation'
import { targetOf, writeDeck } from '../output'
import { paintSvg } from '../painters/svg'
import { applyEdit } from './edit/apply'
import { fieldsOf } from './edit/fields'
import { makePlain, savedBytes } from './edit/save'
import { workingCopyOf } from './paths'
import { laidOutOf, openDeck, readExisting } from './read/deck'

// The app changes a copy in the workspace, never the file that was dropped.

type Ref = { root: string; slug: string }

const KEPT = { versions: 100, bytes: 1024 * 1024 * 1024 }

const versionOf = (bytes: Uint8Array): string => sha256(bytes).slice(0, 16)
const historyOf = ({ root, slug }: Ref): string => scratchPath(root, 'deck-history', slug)
const newSlug = (root: string, name: string): string =>
  freeSlug(
    name,
    listFolder(join(root, 'decks')).map((entry) => entry.name),
  )

export async function openExisting({ root, file }: { root: string; file: string }): Promise<string> {
  const deck = await openDeck(file)
  prepareWorkspace(root)
  const slug = newSlug(root, basename(file, extname(file)))
  makePlain(deck)
  writeSafely(workingCopyOf(root, slug), deck.parts.toBytes())
  return slug
}

export async function viewExisting({ root, slug, known }: Ref & { known: string[] }): Promise<ExistingView> {
  const file = workingCopyOf(root, slug)
  const bytes = readOfficeFile(file, LIMITS.deckBytes)
  const existing = readExisting(await presentationFrom(bytes, file), { root, purpose: 'draw' })
  const [laidOut, { master }, held] = [laidOutOf(existing), existing.style, new Set(known)]
  return {
    version: versionOf(bytes),
    layouts: master.layouts.map(({ name }) => name),
    slides: existing.slides.map(({ part, remarks }) => ({ ...fieldsOf(existing.presentation, part), remarks })),
    preview: {
      source: workspacePath(root, file),
      kind: 'pptx',
      width: master.width,
      height: master.height,
      slides: laidOut.scenes.map((scene) => {
        const { key, type, title, notes, sourceIndex, part } = scene
        return {
          key,
          type,
          title,
          notes,
          sourceIndex,
          part,
          svg: held.has(key) ? '' : paintSvg(scene, master),
          range: null,
          overflows: false,
        }
      }),
      issues: [],
      findings: applyRules({ ...seePptx(bytes), ...expectationsOf(root, file) }),
      warnings: fontWarnings(laidOut.scenes),
    },
  }
}

function current({ root, slug }: Ref, version: string): Buffer {
  const file = workingCopyOf(root, slug)
  const bytes = readOfficeFile(file, LIMITS.deckBytes)
  if (versionOf(bytes) === version) return bytes
  throw new ProblemError({
    code: 'deck.changed',
    file,
    cause: 'This deck was changed elsewhere a moment ago, so your change was not made.',
    next: 'Look at it again, then repeat the change.',
  })
}

/** The version that is replaced is kept for Undo, and the oldest make room. */
function replace(ref: Ref, version: string, next: Uint8Array): string {
  const folder = historyOf(ref)
  writeSafely(join(folder, `${version}.pptx`), current(ref, version), { durable: false })
  writeIfChanged(workingCopyOf(ref.root, ref.slug), next)
  let total = 0
  const kept = listFolder(folder)
    .map(({ name }) => ({ ...statSync(join(folder, name)), name }))
    .sort((a, b) => b.mtimeMs - a.mtimeMs)
  for (const [at, { name, size }] of kept.entries()) {
    total += size
    if (at >= KEPT.versions || (at > 0 && total > KEPT.bytes)) rmSync(join(folder, name))
  }
  return versionOf(next)
}

export async function editExisting({
  version,
  edit,
  ...ref
}: Ref & { version: string; edit: DeckEdit }): Promise<string> {
  const deck = await presentationFrom(current(ref, version), workingCopyOf(ref.root, ref.slug))
  await applyEdit(deck, edit, ref.root)
  return replace(ref, version, savedBytes(deck))
}

export function restoreExisting({ version, to, ...ref }: Ref & { version: string; to: string }): string {
  const bytes = readBytes(join(historyOf(ref), `${to}.pptx`))
  if (bytes && versionOf(bytes) === to) return replace(ref, version, bytes)
  throw new ProblemError({
    code: 'input.missing',
    cause: 'That version of the deck is no longer kept.',
    next: 'Your original is as it was; open it again to start afresh.',
  })
}

export async function exportWorkingCopy(
  { root, slug, format }: Ref & { format: DeckFormat },
  { signal }: Pick<TaskContext, 'signal'>,
): Promise<BuiltDeck> {
  const [source, out] = [workingCopyOf(root, slug), targetOf(deckPaths(root, slug).source, format, {}).path]
  if (format !== 'pptx') return (await import('./export')).exportExisting({ root, source, format, out }, signal)
  const deck = await openDeck(source)
  return { slides: deck.slides.length, ...writeDeck(out, format, deck.parts.toBytes(), false) }
}

export async function rebuildExisting({ root, slug }: Ref): Promise<{ deck: string; warnings: Problem[] }> {
  const deck = newSlug(root, `${slug} rebuilt`)
  const { extractDeck } = await import('./extract/extract')
  const { warnings } = await extractDeck({ root, file: workingCopyOf(root, slug), out: deckPaths(root, deck).source })
  return { deck, warnings }
}
