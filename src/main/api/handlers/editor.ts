import { realpathSync, statSync } from 'node:fs'
import { editorRoutes, OPENS_SAFELY } from '../../../shared/api/editor'
import { ProblemError } from '../../../shared/problem'
import { mustReadDraft, syncFile } from '../../memos/sync'
import { resolveInside, workspacePath } from '../../workspace/paths'
import { openOutside } from '../../workspace/system'
import { type Handler, handle } from '../context'

/** Editors write, so they are held to the workspace's drafts and decks, whatever else the user has picked. */
export function editable(root: string, file: string): string {
  const path = resolveInside(root, file)
  if (/^(?:memos|decks|knowledge)\/.+(?:\.(?:md|json|ya?ml)|\/content-extra\.js)$/i.test(workspacePath(root, path)))
    return path
  throw new ProblemError({
    code: 'input.not-editable',
    file,
    cause: 'Winnow edits only the drafts and decks in the workspace.',
    next: 'Start a memo from this file instead.',
  })
}

export const handlers: Handler[] = [
  handle(editorRoutes.launch, async ({ file }, { root }) => {
    // The real path, so that a link cannot lend its name to another kind of file.
    const path = realpathSync(resolveInside(root, file))
    if (OPENS_SAFELY.test(path) && statSync(path).isFile() && (await openOutside(path))) return null
    throw new ProblemError({
      code: 'source.no-viewer',
      file: path,
      cause: 'No program here could open this file.',
      next: 'Open it from its folder.',
    })
  }),

  handle(editorRoutes.open, ({ file }, { root }) => {
    const path = editable(root, file)
    return { root, file: workspacePath(root, path), text: mustReadDraft(path) }
  }),

  handle(editorRoutes.sync, (request, { root }) => {
    const synced = syncFile({ ...request, file: editable(root, request.file) })
    return synced.outcome === 'conflict' ? { ...synced, copy: workspacePath(root, synced.copy) } : synced
  }),
]
