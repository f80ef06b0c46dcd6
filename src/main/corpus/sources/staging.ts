import { existsSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import type { SourceSpec } from '../../../shared/sources'
import { Ledger } from '../../jobs/ledger'
import { listFolder, readDerivedJson, readJsonLines, toJson, toJsonLines, writeSafely } from '../../workspace/files'
import type { CorpusPaths, CorpusRef } from '../../workspace/paths'
import { tryLock } from '../../workspace/try-lock'
import { sourceKey } from './target'

// What is fetched is saved as it arrives, and waits in the inbox for the next intake. Only then is it removed.

export const Link = z.object({ name: z.string(), url: z.string() })
export type Link = z.infer<typeof Link>

/** `version` changes when the item does. `missing` are the attachments still to be fetched. */
const Seen = z.object({ version: z.string(), name: z.string().optional(), missing: z.array(Link).optional() })
export type Seen = z.infer<typeof Seen>

const Entry = z.object({ key: z.string(), result: z.unknown() })

/** The inbox's name, which starts the origin of every fetched item. */
export const INBOX = 'fetched'

export const inboxOf = (paths: CorpusPaths): string => join(paths.fetched, INBOX)

/** What one source has given a corpus so far. */
export class Staging {
  private readonly folder: string
  private readonly journal: Ledger<Seen>
  private readonly records: Ledger<unknown>
  readonly seen: Map<string, Seen>

  constructor(paths: CorpusPaths, spec: SourceSpec) {
    this.folder = join(paths.fetched, sourceKey(spec))
    const journal = join(this.folder, 'seen.jsonl')
    this.journal = new Ledger(journal, Seen)
    this.records = new Ledger(join(this.folder, 'waiting.jsonl'), z.unknown())
    this.seen = new Map(readJsonLines(journal, Entry.extend({ result: Seen })).map(({ key, result }) => [key, result]))
  }

  /** The record is saved first, so that a crash between the two costs one call and loses nothing. */
  keep(id: string, record: unknown, seen: Seen): void {
    this.records.add(id, record)
    this.note(id, seen)
  }

  note(id: string, seen: Seen): void {
    this.journal.add(id, seen)
    this.seen.set(id, seen)
  }

  get missingAttachments(): number {
    return [...this.seen.values()].reduce((sum, { missing = [] }) => sum + missing.length, 0)
  }

  /** Where the last fetch left off, in the source's own terms. */
  readCursor<S extends z.ZodType>(schema: S): z.output<S> | null {
    return readDerivedJson(join(this.folder, 'cursor.json'), schema)
  }

  saveCursor(cursor: unknown): void {
    writeSafely(join(this.folder, 'cursor.json'), toJson(cursor))
  }
}

export function forgetFetched(paths: CorpusPaths, spec: SourceSpec): void {
  for (const name of ['seen.jsonl', 'cursor.json']) rmSync(join(paths.fetched, sourceKey(spec), name), { force: true })
}

/** Puts each source's waiting records into the inbox, one version of each. Says whether the inbox holds anything. */
export function fillInbox(paths: CorpusPaths): boolean {
  for (const { name } of listFolder(paths.fetched)) {
    const waiting = join(paths.fetched, name, 'waiting.jsonl')
    if (!existsSync(waiting)) continue
    const records = new Map(readJsonLines(waiting, Entry).map(({ key, result }) => [key, result]))
    // The same name every time, which is how intake knows a changed record from a new one.
    if (records.size > 0) writeSafely(join(inboxOf(paths), `${name}.jsonl`), toJsonLines([...records.values()]))
  }
  return listFolder(inboxOf(paths)).some(({ name }) => !name.startsWith('.'))
}

export function emptyInbox(paths: CorpusPaths): void {
  rmSync(inboxOf(paths), { recursive: true, force: true })
  for (const entry of listFolder(paths.fetched))
    if (entry.isDirectory()) rmSync(join(paths.fetched, entry.name, 'waiting.jsonl'), { force: true })
}

/** Keeps what intake refused out of the way of every later run. Gives the folder where it is now. */
export function setInboxAside(paths: CorpusPaths): string {
  const aside = join(paths.fetched, `unread-${Date.now()}`)
  renameSync(inboxOf(paths), aside)
  return aside
}

/** A fetch may take hours, so it has a lock of its own and leaves the corpus free. Null when another holds it. */
export function lockStaging({ root, slug }: CorpusRef): (() => void) | null {
  return tryLock({ root, slug: `${slug}+fetch` })
}
