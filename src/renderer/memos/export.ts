import { memoRoutes } from '../../shared/api/memo'
import { toastSaved } from '../editor/saved-toast'
import { call } from '../engine/port'
import { withSources } from '../trace/with-sources'

export async function exportAsWord(file: string): Promise<void> {
  const exported = await call(memoRoutes.exportDocx, { file, sources: withSources.get() })
  toastSaved(exported.file, exported.warnings)
}
