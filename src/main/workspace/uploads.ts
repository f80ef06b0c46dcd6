import { rmSync, statSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { listFolder } from './files'
import { isInside, scratchPath } from './paths'

// A browser never tells a page where a dropped file is, so the page sends copies. They wait here until taken in.

const KEPT_MS = 24 * 3600_000

export function uploadFolder(root: string, id: string): string {
  return scratchPath(root, 'uploads', id)
}

/** Removes the uploads among these paths. Any other path is the user's own, and is left alone. */
export function discardUploads(root: string, paths: string[]): void {
  const uploads = scratchPath(root, 'uploads')
  for (const path of paths.filter((each) => isInside(uploads, each))) {
    rmSync(join(uploads, relative(uploads, path).split(sep)[0] ?? ''), { recursive: true, force: true })
  }
}

export function discardOldUploads(root: string): void {
  const folders = listFolder(scratchPath(root, 'uploads')).map(({ name }) => uploadFolder(root, name))
  discardUploads(
    root,
    folders.filter((folder) => Date.now() - statSync(folder).mtimeMs > KEPT_MS),
  )
}
