import { statSync } from 'node:fs'
import { join } from 'node:path'
import type { ManifestItem } from '../../shared/corpus'
import { usableSentences } from '../../shared/facts'
import { ProblemError } from '../../shared/problem'
import { Report } from '../../shared/report'
import type { Claim } from '../../shared/span'
import { readChecked } from '../corpus/files/checked-file'
import { itemNameOf, readManifest } from '../corpus/files/items'
import { readOverview } from '../corpus/files/scores'
import { compareWithManifest, manifestTime } from '../corpus/intake/raw-store'
import { orIfMissing, readBytes, readDerivedJson } from '../workspace/files'
import { type CorpusPaths, corpusPaths, resolveInside } from '../workspace/paths'

export const corpusOf = (file: string): string | undefined => /^corpus\/([^/]+)\//.exec(file)?.[1]

/** What one trace looks up in the workspace, each thing read once. */
export class Records {
  private readonly kept = new Map<string, unknown>()

  constructor(readonly root: string) {}

  once<T>(key: string, read: () => T): T {
    if (!this.kept.has(key)) this.kept.set(key, read())
    return this.kept.get(key) as T
  }

  paths(slug: string): CorpusPaths {
    return corpusPaths({ root: this.root, slug })
  }

  /** Null for a file that is gone. A span may come from anywhere, so one that leads out of the workspace is gone too. */
  text(file: string): string | null {
    return this.once(`text/${file}`, () => {
      try {
        const path = resolveInside(this.root, file)
        return statSync(path, { throwIfNoEntry: false })?.isFile() ? (readBytes(path)?.toString() ?? null) : null
      } catch (error) {
        if (error instanceof ProblemError) return null
        throw error
      }
    })
  }

  changedAt(file: string): number {
    return statSync(join(this.root, file), { throwIfNoEntry: false })?.mtimeMs ?? Number.POSITIVE_INFINITY
  }

  items(slug: string): Map<string, ManifestItem> {
    return this.once(
      `items/${slug}`,
      () => new Map(readManifest(this.paths(slug)).items.map((item) => [item.filename, item])),
    )
  }

  item(file: string): ManifestItem | undefined {
    const slug = corpusOf(file)
    return slug ? this.items(slug).get(itemNameOf(file) ?? '') : undefined
  }

  /** The text of a PDF is a copy, which says nothing of a change to the PDF until the next run. */
  hasOriginalChanged(file: string): boolean {
    const [slug, item] = [corpusOf(file), this.item(file)]
    if (!slug || !item?.textSha256) return false
    return (
      orIfMissing(() => compareWithManifest(this.paths(slug), item, manifestTime(this.paths(slug))), 'changed') ===
      'changed'
    )
  }

  /** The sentences of an item's checked summary that may be used. */
  summary(file: string): Claim[] {
    const [slug, filename] = [corpusOf(file), itemNameOf(file)]
    return this.once(`summary/${file}`, () => {
      const checked = slug && filename ? readChecked(this.paths(slug), filename) : null
      return (checked && usableSentences(checked)) ?? []
    })
  }

  report(slug: string): Report | null {
    return this.once(`report/${slug}`, () => readDerivedJson(this.paths(slug).reportData, Report))
  }

  overview(slug: string): ReturnType<typeof readOverview> {
    return this.once(`overview/${slug}`, () => readOverview(this.paths(slug)))
  }
}
