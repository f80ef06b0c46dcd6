import { editorRoutes } from '../../../shared/api/editor'
import { ProblemError } from '../../../shared/problem'
import { mustReadDraft, syncFile } from '../../memos/sync'
import { resolveInside, workspacePath } from '../../workspace/paths'
import { type Handler, handle } from '../context'

/** Editors write, so they are held to the workspace's drafts and decks, whatever else the user has picked. */
export function editable(root: string, file: string): string {
  const path = resolveInside(root, file)
  if (/^(?:memos|decks|knowledge)\/.+\.(?:md|json|ya?ml)$/i.test(workspacePath(root, path))) return path
  throw new ProblemError({
    code: 'input.not-editable',
    file,
    cause: 'Winnow edits only the drafts and decks in the workspace.',
    next: 'Start a memo from this file instead.',
  })
}

export const handlers: Handler[] = [
  handle(editorRoutes.open, ({ file }, { root }) => {
    const path = editable(root, file)
    return { root, file: workspacePath(root, path), text: mustReadDraft(path) }
  }),

  handle(editorRoutes.sync, (request, { root }) => {
    const synced = syncFile({ ...request, file: editable(root, request.file) })
    return synced.outcome === 'conflict' ? { ...synced, copy: workspacePath(root, synced.copy) } : synced
  }),
]
