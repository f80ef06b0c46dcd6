import { existsSync, renameSync, rmSync, statSync } from 'node:fs'
import { basename, extname, join } from 'node:path'
import { studioRoutes } from '../../../shared/api/studio'
import { freeSlug } from '../../../shared/free-slug'
import { ProblemError } from '../../../shared/problem'
import { numberedName, safeName } from '../../corpus/intake/names'
import { type Choosing, changeChoices, dismissing, readChoices, restoring } from '../../memos/choices'
import { nextVersionPath } from '../../memos/versions'
import { listFolder, readBytes, toJson, writeIfChanged, writeSafely } from '../../workspace/files'
import { besidePath } from '../../workspace/guarded'
import { deckPaths, isInside, workspacePath } from '../../workspace/paths'
import { prepareWorkspace } from '../../workspace/settings'
import { type ApiContext, type Handler, handle } from '../context'
import { editable } from './editor'

const MAX_FIGURE_BYTES = 50 * 1024 * 1024

const choicesFile = (root: string, deck: string): string => join(deckPaths(root, deck).folder, '.studio.json')

function choose({ root, emit }: ApiContext, deck: string, change: Choosing): null {
  changeChoices(choicesFile(root, deck), change)
  emit({ type: 'changed', scope: `decks/${deck}` })
  return null
}

function addFigure(folder: string, file: string): string {
  // Used where it lies, so that a script that draws it again reaches the slide.
  if (isInside(folder, file)) return workspacePath(folder, file)
  const bytes = statSync(file).size <= MAX_FIGURE_BYTES && readBytes(file)
  if (!bytes)
    throw new ProblemError({
      code: 'input.too-large',
      file,
      cause: 'This picture is larger than the limit of 50 MB.',
      next: 'Save a smaller copy, then add that.',
    })
  for (let copy = 1; ; copy++) {
    const name = `figures/${numberedName(safeName(basename(file)), copy)}`
    if (readBytes(join(folder, name))?.equals(bytes) === false) continue
    writeIfChanged(join(folder, name), bytes)
    return name
  }
}

export const handlers: Handler[] = [
  handle(studioRoutes.startBlank, ({ title }, { root, emit }) => {
    prepareWorkspace(root)
    const deck = freeSlug(
      title,
      listFolder(join(root, 'decks')).map(({ name }) => name),
    )
    writeSafely(deckPaths(root, deck).source, toJson({ title, slides: [{ type: 'title', title }] }))
    emit({ type: 'changed', scope: `decks/${deck}` })
    return deck
  }),

  handle(studioRoutes.importSource, async ({ input }, { root, quickPool, reachable, emit }) => {
    const deck = await quickPool.run('importDeckSource', { root, input: reachable(input) })
    if (deck) emit({ type: 'changed', scope: `decks/${deck}` })
    return deck
  }),

  handle(studioRoutes.addMaterial, ({ deck, inputs }, { root, pool, reachable }) =>
    pool.run('copySources', { folder: join(deckPaths(root, deck).folder, 'material'), inputs: inputs.map(reachable) }),
  ),

  handle(studioRoutes.addFigure, ({ deck, file }, { root, reachable }) => {
    if (/^\.(?:png|jpe?g|svg)$/i.test(extname(file))) return addFigure(deckPaths(root, deck).folder, reachable(file))
    throw new ProblemError({
      code: 'input.not-a-figure',
      file: basename(file),
      cause: 'A slide takes PNG, JPEG and SVG pictures.',
      next: 'Save it as one of those, then add that.',
    })
  }),

  handle(studioRoutes.figureStamp, ({ deck, paths }, { root }) =>
    paths
      .map((path) => join(deckPaths(root, deck).folder, path))
      .map((path) => (isInside(root, path) ? statSync(path, { throwIfNoEntry: false })?.mtimeMs : 0))
      .join(' '),
  ),

  handle(studioRoutes.dismissed, ({ deck }, { root }) => readChoices(choicesFile(root, deck)).dismissed),
  handle(studioRoutes.dismiss, ({ deck, dismissal }, context) => choose(context, deck, dismissing(dismissal))),
  handle(studioRoutes.restore, ({ deck, key }, context) => choose(context, deck, restoring({ check: 'voice', key }))),

  handle(studioRoutes.newer, ({ file }, { root }) => {
    const newer = besidePath(editable(root, file))
    return existsSync(newer) ? workspacePath(root, newer) : null
  }),

  handle(studioRoutes.settleNewer, ({ deck, file, use }, { root, emit }) => {
    const path = editable(root, file)
    const mine = use && readBytes(path)
    const kept = nextVersionPath(path, 'mine')
    if (mine) writeSafely(kept, mine)
    if (use) renameSync(besidePath(path), path)
    else rmSync(besidePath(path), { force: true })
    emit({ type: 'changed', scope: `decks/${deck}` })
    return { kept: mine ? workspacePath(root, kept) : null }
  }),
]
