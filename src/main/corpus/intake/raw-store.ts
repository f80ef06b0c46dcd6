import { existsSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import type { ManifestItem } from '../../../shared/corpus'
import { compareText, sha256 } from '../../text/hash'
import { listFolder, writeIfChanged, writeSafely } from '../../workspace/files'
import type { CorpusPaths } from '../../workspace/paths'
import { readManifest, textCopyPath, writeManifest } from '../files/items'
import { nameKey, numberedName, safeName } from './names'
import type { ItemFacts } from './reader'
import { isClutter } from './walk'

export type Content = ItemFacts & {
  bytes: Buffer
  /** The extracted text, unless the bytes are that text already. */
  text?: string
  unreadable?: string
}
export type Arrival = Content & { name: string; id: string; source: string; key?: string }

const originKey = ({ source, key }: { source: string; key?: string }): string => `${source}\0${key ?? ''}`

export function listRawFiles(paths: CorpusPaths): string[] {
  return listFolder(paths.raw)
    .filter((entry) => entry.isFile() && !isClutter(entry.name) && entry.name !== 'manifest.json')
    .map((entry) => entry.name)
}

/** Whether an item's file differs from the manifest. Only files touched since it was written are read. */
export function compareWithManifest(
  paths: CorpusPaths,
  item: ManifestItem,
  writtenAt: number,
): 'same' | 'touched' | 'changed' {
  const path = join(paths.raw, item.filename)
  const { size, mtimeMs, ctimeMs } = statSync(path)
  if (size !== item.size) return 'changed'
  if (Math.max(mtimeMs, ctimeMs) < writtenAt) return 'same'
  return sha256(readFileSync(path)) === item.sha256 ? 'touched' : 'changed'
}

export function manifestTime(paths: CorpusPaths): number {
  return statSync(paths.manifest, { throwIfNoEntry: false })?.mtimeMs ?? 0
}

/** `00-raw` and its manifest during one intake. Adding the same things again changes nothing. */
export class RawStore {
  replaced = 0
  private readonly manifest
  private readonly items = new Map<string, ManifestItem>()
  private readonly byOrigin = new Map<string, ManifestItem>()
  private readonly onDisk: Map<string, string>
  private readonly claimed = new Set<string>(['manifest.json'])
  private readonly written = new Set<string>()
  private readonly nextNumber = new Map<string, number>()
  private touched = false

  constructor(private readonly paths: CorpusPaths) {
    this.manifest = readManifest(paths)
    const present = new Set(listRawFiles(paths))
    this.onDisk = new Map([...present].map((name) => [nameKey(name), name]))
    for (const item of this.manifest.items) {
      if (present.has(item.filename)) {
        this.items.set(item.filename, item)
        this.byOrigin.set(originKey(item.origin), item)
      } else rmSync(textCopyPath(paths, item.filename), { force: true })
    }
  }

  get size(): number {
    return this.items.size
  }

  add(arrival: Arrival): void {
    const hash = sha256(arrival.bytes)
    const earlier = this.byOrigin.get(originKey(arrival))
    const known = earlier && !this.claimed.has(nameKey(earlier.filename)) ? earlier : undefined
    const filename = known?.filename ?? this.freeName(safeName(arrival.name), hash)
    this.claimed.add(nameKey(filename))
    const existing = this.items.get(filename)
    // The same source as last time: whatever is in 00-raw stays, with any change that the user made to it there.
    if (existing && (existing.origin.sha256 ?? existing.sha256) === hash && !existing.unreadable) return
    const path = join(this.paths.raw, filename)
    if (known) this.keepReplaced(filename, hash)
    writeSafely(path, arrival.bytes, { durable: false })
    this.onDisk.set(nameKey(filename), filename)
    this.record(filename, arrival.id, { source: arrival.source, key: arrival.key }, arrival, hash)
  }

  /** Files in `00-raw` that were put there or changed by hand, or whose text copy is gone. */
  handPlaced(): string[] {
    const writtenAt = manifestTime(this.paths)
    return listRawFiles(this.paths).filter((name) => {
      const item = this.items.get(name)
      if (!item || this.written.has(name)) return !item
      const state = compareWithManifest(this.paths, item, writtenAt)
      this.touched ||= state === 'touched'
      return state === 'changed' || (item.textSha256 !== undefined && !existsSync(textCopyPath(this.paths, name)))
    })
  }

  adopt(filename: string, id: string, content: Content): void {
    const old = this.items.get(filename)
    const hash = sha256(content.bytes)
    const origin: ManifestItem['origin'] = old
      ? { ...old.origin, sha256: old.origin.sha256 ?? old.sha256 }
      : { source: filename }
    if (origin.sha256 === hash) origin.sha256 = undefined
    this.record(
      filename,
      old?.id ?? id,
      origin,
      { ...old, unreadable: undefined, ...content, title: content.title ?? old?.title },
      hash,
    )
  }

  save(): void {
    const items = [...this.items.values()].sort((a, b) => compareText(a.filename, b.filename))
    writeManifest(this.paths, { ...this.manifest, items })
    // Files that were only touched need not be read again next time.
    if (this.touched) utimesSync(this.paths.manifest, new Date(), new Date())
  }

  private record(filename: string, id: string, origin: ManifestItem['origin'], content: Content, hash: string): void {
    const { bytes, text, title, author, date, url, unreadable } = content
    if (text !== undefined) writeIfChanged(textCopyPath(this.paths, filename), text, { durable: false })
    else if (this.items.get(filename)?.textSha256) rmSync(textCopyPath(this.paths, filename), { force: true })
    const textSha256 = text === undefined ? undefined : sha256(text)
    this.items.set(filename, {
      filename,
      size: bytes.length,
      sha256: hash,
      id,
      origin,
      textSha256,
      title,
      author,
      date,
      url,
      unreadable,
    })
    this.written.add(filename)
  }

  /** A name that is free, or that already holds these very bytes: from an earlier drop, or a run that was killed. */
  private freeName(wanted: string, hash: string): string {
    for (let number = this.nextNumber.get(nameKey(wanted)) ?? 1; ; number++) {
      const name = numberedName(wanted, number)
      if (this.claimed.has(nameKey(name))) {
        if (number === (this.nextNumber.get(nameKey(wanted)) ?? 1)) this.nextNumber.set(nameKey(wanted), number + 1)
        continue
      }
      const taken = this.onDisk.get(nameKey(name))
      if (taken === undefined) return name
      if ((this.items.get(taken)?.sha256 ?? sha256(readFileSync(join(this.paths.raw, taken)))) === hash) return taken
    }
  }

  private keepReplaced(filename: string, newHash: string): void {
    const old = readFileSync(join(this.paths.raw, filename))
    if (sha256(old) === newHash) return
    writeSafely(join(this.paths.replaced, `${sha256(old).slice(0, 8)}-${filename}`), old)
    this.replaced++
  }
}
