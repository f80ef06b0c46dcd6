import { editorRoutes, OPENS_SAFELY } from '../../shared/api/editor'
import { workspaceRoutes } from '../../shared/api/workspace'
import { describeProblem, type Problem } from '../../shared/problem'
import { baseName } from '../engine/files'
import { call } from '../engine/port'
import { toast } from '../ui/toasts'

/** How every export ends. With a warning, it stays until it is closed. */
export function toastSaved(file: string, warnings: Problem[] = []): void {
  const notes = warnings.slice(0, 3).map(({ cause, next, code }) => describeProblem({ cause, next, code }))
  toast({
    text: [`Saved ${baseName(file)}.`, ...notes].join(' '),
    isError: warnings.length > 0,
    action: OPENS_SAFELY.test(file)
      ? { label: 'Open', run: () => call(editorRoutes.launch, { file }) }
      : { label: 'Show in folder', run: () => call(workspaceRoutes.reveal, { file }) },
  })
}
