import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { Attachment, type LeftOut, type ManifestItem } from '../../../shared/corpus'
import { compareText, sha256 } from '../../text/hash'
import { oneLine } from '../../text/sentences'
import { listFolder, readBytes, writeIfChanged, writeSafely } from '../../workspace/files'
import type { CorpusPaths } from '../../workspace/paths'
import { readManifest, textCopyPath, writeManifest } from '../files/items'
import { DOCUMENT_ID } from './attachments/names'
import { nameKey, numberedName, safeName } from './names'
import type { DocumentReading, ItemFacts } from './reader'
import { isClutter } from './walk'

/** `text` is the extracted text, unless the bytes are that text already. */
export type Content = { bytes: Buffer; text?: string; facts: ItemFacts }
export type Arrival = { name: string; id: string; source: string; key?: string }

/** What is known of an item besides its text. It may come from another file than the text does, and outlasts an edit. */
const DESCRIPTION = ['title', 'author', 'date', 'url', 'attachmentUrls', 'attachmentNames', 'attachmentCount'] as const

const originKey = ({ source, key }: { source: string; key?: string }): string => `${source}\0${key ?? ''}`

/** For a row that is the same one in any export: a docket's comment, or an issue with its address. */
function lastingKey(key: string | undefined, url: string | undefined): string | undefined {
  if (key === undefined || key.includes('#')) return undefined
  return DOCUMENT_ID.test(key) ? key : url?.includes(key) ? `${url}\0${key}` : undefined
}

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

/** Only the manifest's own fields, always in one order: its hash tells the later stages whether anything changed. */
function inFixedOrder(item: ManifestItem, facts: ItemFacts = item): ManifestItem {
  return {
    filename: item.filename,
    size: item.size,
    sha256: item.sha256,
    id: item.id,
    origin: item.origin,
    textSha256: item.textSha256,
    title: facts.title,
    author: facts.author,
    date: facts.date,
    url: facts.url,
    unreadable: facts.unreadable,
    pages: facts.pages,
    ocr: facts.ocr,
    withdrawn: facts.withdrawn,
    attachmentUrls: facts.attachmentUrls,
    attachmentNames: facts.attachmentNames,
    attachmentCount: facts.attachmentCount,
    attachments: facts.attachments?.map((attachment) => Attachment.parse(attachment)),
  }
}

/** `00-raw` and its manifest during one intake. Adding the same things again changes nothing. */
export class RawStore {
  replaced = 0
  private readonly manifest
  private readonly items = new Map<string, ManifestItem>()
  /** File names, by where an item came from. */
  private readonly byOrigin = new Map<string, string>()
  private readonly byLastingKey = new Map<string, string>()
  private readonly attached = new Set<string>()
  private readonly onDisk: Map<string, string>
  private readonly found: string[]
  private readonly claimed = new Set<string>(['manifest.json'])
  private readonly written = new Set<string>()
  private readonly nextNumber = new Map<string, number>()
  private readonly leftOutRows: Map<string, LeftOut>
  private touched = false

  constructor(private readonly paths: CorpusPaths) {
    this.manifest = readManifest(paths)
    this.leftOutRows = new Map(this.manifest.leftOut?.map((row) => [originKey({ ...row, key: row.id }), row]))
    this.found = listRawFiles(paths)
    const present = new Set(this.found)
    this.onDisk = new Map(this.found.map((name) => [nameKey(name), name]))
    for (const item of this.manifest.items) {
      if (!present.has(item.filename)) {
        rmSync(textCopyPath(paths, item.filename), { force: true })
        this.releaseAttachments(item)
        continue
      }
      this.items.set(item.filename, item)
      this.byOrigin.set(originKey(item.origin), item.filename)
      const lasting = lastingKey(item.origin.key, item.url)
      if (lasting && !this.byLastingKey.has(lasting)) this.byLastingKey.set(lasting, item.filename)
      for (const { name, source, sha256: key } of item.attachments ?? [])
        if (source && existsSync(join(paths.attachments, item.filename, name)))
          this.attached.add(originKey({ source, key }))
    }
  }

  get size(): number {
    return this.items.size
  }

  get leftOut(): LeftOut[] {
    return [...this.leftOutRows.values()]
  }

  all(): ManifestItem[] {
    return [...this.items.values()]
  }

  /** Whether this very document was taken in before, so that it need not be read again. */
  holds(source: string, bytes: Buffer): boolean {
    const item = this.items.get(this.byOrigin.get(originKey({ source })) ?? '')
    if (!item && this.attached.size === 0) return false
    const hash = sha256(bytes)
    if (this.attached.has(originKey({ source, key: hash }))) return true
    if (
      !item ||
      item.unreadable ||
      (item.origin.sha256 ?? item.sha256) !== hash ||
      this.claimed.has(nameKey(item.filename))
    )
      return false
    this.claimed.add(nameKey(item.filename))
    return true
  }

  add({ name, id, source, key }: Arrival, content: Content): void {
    const hash = sha256(content.bytes)
    const lasting = lastingKey(key, content.facts.url)
    const earlier = this.items.get(
      (this.byOrigin.size > 0 ? this.byOrigin.get(originKey({ source, key })) : undefined) ??
        this.byLastingKey.get(lasting ?? '') ??
        '',
    )
    const known =
      earlier && (!this.claimed.has(nameKey(earlier.filename)) || (lasting && earlier.size === 0 && !earlier.withdrawn))
        ? earlier
        : undefined
    const isEmptyTwin =
      lasting && earlier?.origin.source !== source && content.bytes.length === 0 && !content.facts.withdrawn
    if (earlier && (isEmptyTwin || (lasting && !known && this.says(earlier, content.bytes)))) {
      this.describe(earlier, content.facts)
      return
    }

    const filename = known?.filename ?? this.freeName(safeName(name), hash)
    this.claimed.add(nameKey(filename))
    if (lasting && !earlier) this.byLastingKey.set(lasting, filename)
    const existing = this.items.get(filename)
    // The same source as last time: whatever is in 00-raw stays, with any change that the user made to it there.
    if (
      existing &&
      (existing.origin.sha256 ?? existing.sha256) === hash &&
      (!existing.unreadable || existing.attachments)
    ) {
      this.describe(existing, content.facts, { isNewer: true })
      return
    }
    const path = join(this.paths.raw, filename)
    if (known) this.keepReplaced(path, hash)
    writeSafely(path, content.bytes, { durable: false })
    this.onDisk.set(nameKey(filename), filename)
    this.record(filename, id, { source, key }, content, hash)
  }

  /** Fills in what is not yet known of an item. Newer facts also replace those that it has. */
  describe(item: ManifestItem, facts: ItemFacts, { isNewer = false } = {}): void {
    for (const fact of [...DESCRIPTION, 'withdrawn'] as const) {
      if (facts[fact] !== undefined && (isNewer || item[fact] === undefined))
        Object.assign(item, { [fact]: facts[fact] })
    }
  }

  leaveOut(rows: LeftOut[]): void {
    for (const { id, source, reason } of rows)
      this.leftOutRows.set(originKey({ source, key: id }), { id, source, reason })
  }

  /** Files in `00-raw` that were put there or changed by hand, or whose text copy is gone. */
  handPlaced(): string[] {
    const writtenAt = manifestTime(this.paths)
    return this.found.filter((name) => {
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
    this.record(filename, old?.id ?? id, origin, content, hash)
  }

  /** Gives an item another text, as when an attachment has come. Its file stays as it is. */
  setText(item: ManifestItem, { text, plain, pages, ocr, attachments, unreadable }: DocumentReading): void {
    const textSha256 = this.writeText(item.filename, plain ? undefined : text)
    Object.assign(item, { textSha256, unreadable, pages, ocr, attachments })
  }

  /** It is no longer an item, and its file is kept at `path`. */
  remove({ filename }: ManifestItem, path: string): void {
    this.move(join(this.paths.raw, filename), path)
    this.writeText(filename, undefined)
    this.items.delete(filename)
  }

  move(from: string, to: string): void {
    if (existsSync(to)) this.keepReplaced(to, sha256(readFileSync(from)))
    mkdirSync(dirname(to), { recursive: true })
    renameSync(from, to)
  }

  save(): void {
    const items = this.all().sort((a, b) => compareText(a.filename, b.filename))
    writeManifest(this.paths, {
      ...this.manifest,
      ...(this.leftOutRows.size > 0 && { leftOut: this.leftOut }),
      items: items.map((item) => inFixedOrder(item)),
    })
    // Files that were only touched need not be read again next time.
    if (this.touched) utimesSync(this.paths.manifest, new Date(), new Date())
  }

  private record(
    filename: string,
    id: string,
    origin: ManifestItem['origin'],
    { bytes, text, facts }: Content,
    hash: string,
  ): void {
    const old = this.items.get(filename)
    const textSha256 = this.writeText(filename, text)
    const item = inFixedOrder({ filename, size: bytes.length, sha256: hash, id, origin, textSha256 }, facts)
    if (old) this.describe(item, { ...old, withdrawn: undefined })
    this.items.set(filename, item)
    this.written.add(filename)
  }

  private writeText(filename: string, text: string | undefined): string | undefined {
    if (text !== undefined) writeIfChanged(textCopyPath(this.paths, filename), text, { durable: false })
    else if (this.items.get(filename)?.textSha256) rmSync(textCopyPath(this.paths, filename), { force: true })
    return text === undefined ? undefined : sha256(text)
  }

  /** The attachments of an item that the user deleted must not pass to the next item of that name. */
  private releaseAttachments({ filename }: ManifestItem): void {
    const folder = join(this.paths.attachments, filename)
    for (const { name } of listFolder(folder)) this.move(join(folder, name), join(this.paths.leftOut, filename, name))
  }

  /** Two exports of one comment differ in their spacing. */
  private says({ filename }: ManifestItem, bytes: Buffer): boolean {
    return oneLine(readFileSync(join(this.paths.raw, filename), 'utf8')) === oneLine(bytes.toString())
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

  private keepReplaced(path: string, newHash: string): void {
    const old = readBytes(path)
    if (!old || old.length === 0 || sha256(old) === newHash) return
    writeSafely(join(this.paths.replaced, `${sha256(old).slice(0, 8)}-${basename(path)}`), old)
    this.replaced++
  }
}
