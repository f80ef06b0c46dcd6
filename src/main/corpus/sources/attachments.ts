import { extname, join } from 'node:path'
import type { Problem } from '../../../shared/problem'
import { writeSafely } from '../../workspace/files'
import type { CorpusPaths } from '../../workspace/paths'
import { toProblem } from '../../workspace/problems'
import { safeName } from '../intake/names'
import { mayLeadTo } from './address'
import { CARRY_ON, fetchProblem, isOneItems, refused, type Web } from './http'
import { inboxOf, type Link } from './staging'

// An agency often offers one attachment in several formats. Its own PDF is the one that it stands behind.
const BEST_FORMATS = ['.pdf', '.docx', '.doc', '.rtf', '.txt', '.html', '.htm']
const FAILURES_IN_A_ROW = 5

function rankOf(extension: string): number {
  return BEST_FORMATS.includes(extension) ? BEST_FORMATS.indexOf(extension) : BEST_FORMATS.length
}

/** One link for each attachment of an item, under the name by which intake joins it to that item. */
export function linksFor(id: string, urls: string[]): Link[] {
  const chosen = new Map<string, { url: string; extension: string }>()
  for (const url of urls) {
    const { pathname: path = '', search = '' } = URL.parse(url.toLowerCase(), 'https://relative.invalid') ?? {}
    // Some links name their file in the query. Where none gives a type, intake tells it from the content.
    const extension = /[.=](pdf|docx?|rtf|txt)(?:&|$)/.exec(search)?.[1]?.replace(/^/, '.') ?? (extname(path) || '.bin')
    const stem = path.slice(0, path.length - extname(path).length) + search
    const rival = chosen.get(stem)
    if (!rival || rankOf(extension) < rankOf(rival.extension)) chosen.set(stem, { url, extension })
  }
  const own = [...chosen.keys()].map((stem) => /\/(attachment_\d+|content)$/.exec(stem)?.[1])

  const keepsOwn = !own.includes(undefined) && new Set(own).size === own.length
  return [...chosen.values()].map(({ url, extension }, at) => ({
    url,
    name: safeName(`${id}_${keepsOwn ? own[at] : `attachment_${at + 1}`}${extension}`),
  }))
}

/** Saves an attachment to the inbox. `from` is the address that gave the link. */
export async function download(web: Web, paths: CorpusPaths, { name, url: link }: Link, from: URL): Promise<void> {
  const url = URL.parse(link, from.href)
  if (!mayLeadTo(from, url))
    throw fetchProblem(
      'link',
      from,
      'The link to this attachment is not one that Winnow follows.',
      'Download it yourself, and add it.',
    )
  const reply = await web.get(url)
  if (reply.status !== 200) throw refused(reply)
  const isPage = /^\s*<(?:!doctype html|html)/i.test(reply.body.toString('utf8', 0, 200))
  if (reply.body.length === 0 || (isPage && /\.(?:pdf|docx|xlsx)$/.test(name)))
    throw fetchProblem(
      'unexpected',
      url,
      `${isPage ? 'A web page' : 'An empty file'} came in place of the attachment.`,
      CARRY_ON,
    )
  writeSafely(join(inboxOf(paths), safeName(name)), reply.body)
}

/** Records the failures of single items and lets the rest go on, until it is clear that the server itself is down. */
export class Failures {
  readonly problems: Problem[] = []
  private readonly inARow = new Map<string, number>()

  /** Says whether the work succeeded. */
  async attempt(kind: 'item' | 'attachment', name: string, work: () => Promise<void>): Promise<boolean> {
    try {
      await work()
      this.inARow.delete(kind)
      return true
    } catch (error) {
      const problem = toProblem(error)
      const streak = /^fetch\.(?:unreachable|server)$/.test(problem.code) ? (this.inARow.get(kind) ?? 0) + 1 : 0
      if (!isOneItems(problem) || streak >= FAILURES_IN_A_ROW) throw error
      this.inARow.set(kind, streak)
      this.problems.push({ ...problem, file: name })
      return false
    }
  }
}
