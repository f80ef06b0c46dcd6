import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Manifest, type ManifestItem } from '../../../shared/corpus'
import type { Source } from '../../facts/source'
import { readDerivedJson, writeIfChanged } from '../../workspace/files'
import { type CorpusPaths, resolveInside, workspacePath } from '../../workspace/paths'

/** A damaged manifest costs only the items' origins: the files in `00-raw` are adopted again. */
export function readManifest(paths: CorpusPaths): Manifest {
  return readDerivedJson(paths.manifest, Manifest) ?? { items: [] }
}

/** One item a line: still JSON, and a diff of it can be read. */
export function writeManifest(paths: CorpusPaths, { items, ...rest }: Manifest): void {
  const others = Object.entries(rest).map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)},\n`)
  writeIfChanged(
    paths.manifest,
    `{\n${others.join('')}"items": [\n${items.map((item) => JSON.stringify(item)).join(',\n')}\n]}\n`,
  )
}

export function textCopyPath(paths: CorpusPaths, filename: string): string {
  return join(paths.texts, `${filename}.txt`)
}

export function textPath(paths: CorpusPaths, item: Pick<ManifestItem, 'filename' | 'textSha256'>): string {
  return item.textSha256 ? textCopyPath(paths, item.filename) : join(paths.raw, item.filename)
}

export function readItemText(paths: CorpusPaths, item: ManifestItem): string {
  return item.unreadable ? '' : readFileSync(textPath(paths, item), 'utf8')
}

/** The file that an item's spans name and index. */
export function spanFile(root: string, paths: CorpusPaths, item: ManifestItem): string {
  return workspacePath(root, textPath(paths, item))
}

export function readSource(root: string, file: string): Source {
  return { file, text: readFileSync(resolveInside(root, file), 'utf8') }
}

/** The item that a span's file belongs to. */
export function itemNameOf(file: string): string | null {
  const match = /\/pipeline\/00-raw\/(?:\.text\/(.+)\.txt|([^/]+))$/.exec(file)
  return match?.[1] ?? match?.[2] ?? null
}
