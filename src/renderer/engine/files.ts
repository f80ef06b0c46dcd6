import type { PickKind } from '../../shared/bridge'
import { unwrap } from '../../shared/problem'
import { formatCount } from '../../shared/wording'
import { createStore } from '../ui/store'
import { desktop, post } from './port'

// Whatever the user drops or chooses ends as paths that the engine may read. In a browser, they are paths of copies.

type Local = { path: string; file: File }

const BATCH = { files: 400, bytes: 16 * 1024 * 1024 }

/** What is being copied, in words, while it is. */
export const copying = createStore<string | null>(null)

async function filesUnder(entry: FileSystemEntry): Promise<Local[]> {
  if (entry.isFile)
    return [
      {
        path: entry.fullPath.slice(1),
        file: await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
      },
    ]
  const reader = (entry as FileSystemDirectoryEntry).createReader()
  const found: Local[][] = []
  // Each answer holds only some of the entries.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))
    if (entries.length === 0) return found.flat()
    found.push(...(await Promise.all(entries.filter(({ name }) => !name.startsWith('.')).map(filesUnder))))
  }
}

async function upload(finding: Promise<Local[]>): Promise<string[]> {
  const id = crypto.randomUUID()
  try {
    copying.set('Looking through the files')
    const files = await finding
    let folder = ''
    for (let at = 0; at < files.length; ) {
      copying.set(`Copying ${formatCount(at + 1)} of ${formatCount(files.length)}`)
      const form = new FormData()
      let bytes = 0
      for (const { path, file } of files.slice(at, at + BATCH.files)) {
        if (bytes > 0 && bytes + file.size > BATCH.bytes) break
        form.append(encodeURIComponent(path), file)
        bytes += file.size
        at++
      }
      folder = unwrap(await post<string>(`upload/${id}`, form))
    }
    return [...new Set(files.map(({ path }) => `${folder}/${path.split('/')[0]}`))]
  } finally {
    copying.set(null)
  }
}

/** Call it before any `await`: a drop's entries are gone once its event has been handled. */
export function droppedPaths({ files, items }: DataTransfer): Promise<string[]> {
  if (desktop) return desktop.pathsOf([...files])
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? [])
  return upload(Promise.all(entries.map(filesUnder)).then((found) => found.flat()))
}

/** Null when the user chose nothing. */
export async function choosePaths(kind: PickKind): Promise<string[] | null> {
  if (desktop) return desktop.choose(kind).then((paths) => (paths.length > 0 ? paths : null))
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    webkitdirectory: kind === 'folder',
  })
  const chosen = await new Promise<boolean>((resolve) => {
    input.onchange = () => resolve(true)
    input.oncancel = () => resolve(false)
    input.click()
  })
  return chosen
    ? upload(
        Promise.resolve([...(input.files ?? [])].map((file) => ({ path: file.webkitRelativePath || file.name, file }))),
      )
    : null
}

export function baseName(path: string): string {
  return path.split(/[/\\]/).filter(Boolean).at(-1) ?? path
}
