import { ProblemError } from '../../../shared/problem'
import type { SourceKind, SourceSpec } from '../../../shared/sources'
import { slugOf } from '../../../shared/wording'
import { keyOf } from '../../text/hash'
import { shown, webAddress } from './address'

export const API_ADDRESSES = {
  regulations: 'https://api.regulations.gov/v4',
  github: 'https://api.github.com',
} as const

function unusable(given: string, cause: string, example: string): ProblemError {
  return new ProblemError({
    code: 'input.source',
    file: given,
    cause,
    next: `Give one such as ${example}, or paste its address.`,
  })
}

function docketOf(given: string): string {
  const [, page, linked] = /regulations\.gov\/(docket|document|comment)\/([^/?#]+)/i.exec(given) ?? []
  // A document's id is its docket's with a number added. Ids copied from the Federal Register have long dashes.
  const id = (linked ?? given.replace(/^docket(?: id| no\.?| number)?:?\s+/i, '')).replace(/\p{Pd}/gu, '-')
  const docket = page && page.toLowerCase() !== 'docket' ? id.replace(/-\d+$/, '') : id
  if (/^[a-z\d]+(?:[-_][a-z\d]+)+$/i.test(docket)) return docket.toUpperCase()
  throw unusable(given, 'This is not the id of a docket.', 'EPA-HQ-OAR-2021-0317')
}

function repositoryOf(given: string): string {
  const path = given.replace(/^(?:https?:\/\/[^/]+\/|(?:www\.)?github\.com\/|git@[^:]+:)/i, '')
  const [, owner, name] = /^([\w-]+)\/([\w.-]+?)(?:\.git)?(?:[/?#].*)?$/.exec(path) ?? []
  if (owner && name && !/^\.+$/.test(name)) return `${owner}/${name}`
  throw unusable(given, 'This is not the name of a repository.', 'owner/name')
}

/** A source as the user typed or pasted it, in the one form that is saved. */
export function tidySource({ kind, target, baseUrl, attachments }: SourceSpec): SourceSpec {
  const base = baseUrl ? shown(webAddress(baseUrl)).replace(/\/+$/, '') : undefined
  if (kind === 'rss') return { kind, target: webAddress(target, base && `${base}/`).href, attachments }
  return { kind, target: kind === 'github' ? repositoryOf(target) : docketOf(target), baseUrl: base, attachments }
}

type Named = { kind: SourceKind; target: string }

/** Names the source's files, and tells it from any other. */
export function sourceKey({ kind, target }: Named): string {
  const name = slugOf(kind === 'rss' ? (URL.parse(target)?.hostname ?? '') : target)
  return `${name}-${keyOf(kind, kind === 'rss' ? target : target.toLowerCase()).slice(0, 6)}`
}

export function corpusNameFor({ kind, target }: Named): string {
  return slugOf(kind === 'rss' ? new URL(target).hostname.replace(/^www\./, '') : target)
}
