import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import type { SavedDigest } from '../../../shared/api/digest'
import { Digest, DigestId } from '../../../shared/digest'
import { listFolder, readDerivedJson, toJson, writeSafely } from '../../workspace/files'
import { type CorpusRef, corpusPaths } from '../../workspace/paths'
import { renderHtml } from './render'

export const DIGESTS_FOLDER = 'digests'

const Covered = z.object({ items: z.array(z.string()) })

const pathOf = (root: string, id: string, extension: string): string => join(root, DIGESTS_FOLDER, `${id}.${extension}`)

export function withPaths(root: string, digest: Digest): SavedDigest {
  return { ...digest, html: pathOf(root, digest.id, 'html'), eml: pathOf(root, digest.id, 'eml') }
}

/** Today's date, numbered if need be: no digest is ever written over. */
export function newDigestId(root: string, now: Date): string {
  const day = now.toLocaleDateString('sv-SE')
  const isTaken = (id: string): boolean =>
    ['json', 'html', 'eml'].some((extension) => existsSync(pathOf(root, id, extension)))
  let id = day
  for (let number = 2; isTaken(id); number++) id = `${day}-${number}`
  return id
}

export function updateDigest(root: string, digest: Digest): SavedDigest {
  writeSafely(pathOf(root, digest.id, 'json'), toJson(Digest.parse(digest)))
  return withPaths(root, digest)
}

export function saveDigest(root: string, digest: Digest, eml: Buffer): void {
  writeSafely(pathOf(root, digest.id, 'html'), renderHtml(digest))
  writeSafely(pathOf(root, digest.id, 'eml'), eml)
  updateDigest(root, digest)
}

export function readDigest(root: string, id: string): SavedDigest | null {
  const digest = readDerivedJson(pathOf(root, id, 'json'), Digest)
  return digest && withPaths(root, { ...digest, id })
}

export function listDigests(root: string, limit: number): SavedDigest[] {
  return listFolder(join(root, DIGESTS_FOLDER))
    .flatMap(({ name }) => DigestId.safeParse(/^(.*)\.json$/.exec(name)?.[1]).data ?? [])
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
    .slice(0, limit)
    .flatMap((id) => readDigest(root, id) ?? [])
}

/** The items that earlier digests have had the chance to choose. */
export function readCovered(corpus: CorpusRef): Set<string> {
  return new Set(readDerivedJson(corpusPaths(corpus).digested, Covered)?.items)
}

export function markCovered(corpus: CorpusRef, filenames: string[]): void {
  if (filenames.length === 0) return
  const items = [...new Set([...readCovered(corpus), ...filenames])].sort()
  writeSafely(corpusPaths(corpus).digested, toJson({ items }))
}
