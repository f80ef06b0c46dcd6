import { memoRoutes } from '../../shared/api/memo'
import { toastSaved } from '../editor/saved-toast'
import { call } from '../engine/port'

export async function exportAsWord(file: string): Promise<void> {
  const exported = await call(memoRoutes.exportDocx, { file })
  toastSaved(exported.file, exported.warnings)
}
