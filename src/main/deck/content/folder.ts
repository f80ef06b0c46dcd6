import { existsSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { compareText } from '../../text/hash'
import { listFolder } from '../../workspace/files'

// Which files make up a `content/` folder. Names are matched in any letter case, as they are on Windows and macOS.

const SLIDE_FOLDER = /^slide[-_ ]?(\d{1,9})$/i
const CONTENT = /^content\.ya?ml$/i
const SCRIPT = /^content-extra\.js$/i
const STYLE = /^style\.ya?ml$/i
const GLOBAL = /^global$/i

export type SlideFolder = { folder: string; number: number; content?: string; script?: string; python?: string }

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false
const namesIn = (folder: string): string[] => (isFolder(folder) ? listFolder(folder).map(({ name }) => name) : [])

function find(folder: string, wanted: RegExp, names = namesIn(folder)): string | undefined {
  const name = names.toSorted(compareText).find((each) => wanted.test(each))
  return name && join(folder, name)
}

/** In numeric order, so that slide-10 follows slide-9. */
export function slideFolders(content: string): SlideFolder[] {
  return namesIn(content)
    .filter((name) => SLIDE_FOLDER.test(name) && isFolder(join(content, name)))
    .map((name) => {
      const folder = join(content, name)
      const names = namesIn(folder)
      return {
        folder,
        number: Number(SLIDE_FOLDER.exec(name)?.[1]),
        content: find(folder, CONTENT, names),
        script: find(folder, SCRIPT, names),
        python: find(folder, /^content-extra\.py$/i, names),
      }
    })
    .sort((a, b) => a.number - b.number || compareText(a.folder, b.folder))
}

/** The `content.yaml` of folders whose names give no slide number, such as "slide-003 copy". */
export function strayContent(content: string): string[] {
  return namesIn(content)
    .filter((name) => !SLIDE_FOLDER.test(name))
    .flatMap((name) => find(join(content, name), CONTENT) ?? [])
}

/** It need not exist. */
export function styleFileOf(content: string): string {
  const global = find(content, GLOBAL) ?? join(content, 'global')
  return find(global, STYLE) ?? join(global, 'style.yaml')
}

/** The slides' files in their order, then the style. */
export function editableFiles(content: string): string[] {
  const files = slideFolders(content).flatMap(({ content: file, script }) => [file, script])
  return [...files, styleFileOf(content)].filter((file): file is string => file !== undefined && existsSync(file))
}

/** The folder itself, or the one that this file is a part of. */
export function contentFolderOf(path: string): string | undefined {
  const hasSlides = (folder: string): boolean =>
    namesIn(folder).some((name) => SLIDE_FOLDER.test(name) && isFolder(join(folder, name)))
  if (isFolder(path)) return hasSlides(path) ? path : undefined
  const [name, parent, above] = [basename(path), basename(dirname(path)), dirname(dirname(path))]
  const isPart = SLIDE_FOLDER.test(parent)
    ? CONTENT.test(name) || SCRIPT.test(name)
    : GLOBAL.test(parent) && STYLE.test(name)
  return isPart && hasSlides(above) ? above : undefined
}
