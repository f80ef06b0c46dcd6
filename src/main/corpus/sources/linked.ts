import { existsSync } from 'node:fs'
import { join, parse } from 'node:path'
import type { LinkedAttachments } from '../../../shared/api/sources'
import type { Problem } from '../../../shared/problem'
import type { FetchResult } from '../../../shared/sources'
import { counted } from '../../../shared/wording'
import type { TaskContext } from '../../jobs/protocol'
import { readBytes } from '../../workspace/files'
import { type CorpusPaths, type CorpusRef, corpusPaths } from '../../workspace/paths'
import { toProblem } from '../../workspace/problems'
import { readManifest } from '../files/items'
import { readDetails } from '../files/scores'
import { nameKey } from '../intake/names'
import { isWeb, webAddress } from './address'
import { download, Failures, linksFor } from './attachments'
import { Web } from './http'
import { inboxOf, type Link } from './staging'

type Lacking = { isStub: boolean; links: Link[] }

/** Items that link to attachments which are not here. Stubs come first, since nothing of them has been read. */
function lackingItems(paths: CorpusPaths): Lacking[] {
  const stemOf = (name: string): string => nameKey(parse(name).name)
  const lacking = readManifest(paths).items.flatMap(
    ({ id, filename, withdrawn, attachmentUrls = [], attachments = [] }) => {
      const here = new Set(attachments.map(({ name }) => stemOf(name)))
      const links = linksFor(id, attachmentUrls).filter(
        ({ name, url }) => !here.has(stemOf(name)) && isWeb(URL.parse(url)),
      )
      return links.length > 0 && !withdrawn ? [{ filename, links }] : []
    },
  )
  const stubs = new Set(
    (lacking.length > 0 ? readDetails(paths) : [])
      .filter(({ status }) => status === 'stub')
      .map(({ filename }) => filename),
  )
  return lacking
    .map(({ filename, links }) => ({ isStub: stubs.has(filename), links }))
    .sort((a, b) => Number(b.isStub) - Number(a.isStub))
}

export function countLinked(corpus: CorpusRef): LinkedAttachments {
  const items = lackingItems(corpusPaths(corpus))
  const links = items.flatMap((item) => item.links)
  return {
    items: items.length,
    stubs: items.filter(({ isStub }) => isStub).length,
    files: links.length,
    hosts: [...new Set(links.map(({ url }) => new URL(url).host))],
  }
}

/** The offer, for whoever runs a corpus from the command line. */
export function linkedWarnings(corpus: CorpusRef): Problem[] {
  // Most corpora have no links, and theirs may be a manifest too large to parse again for nothing.
  if (!readBytes(corpusPaths(corpus).manifest)?.includes('"attachmentUrls"')) return []
  const { items, files } = countLinked(corpus)
  const cause = `${counted(items, 'item')} ${items === 1 ? 'links' : 'link'} to ${counted(files, 'attachment')} that ${files === 1 ? 'is' : 'are'} not here.`
  return files === 0
    ? []
    : [{ code: 'fetch.linked', cause, next: `To fetch them: winnow fetch attachments --name ${corpus.slug}` }]
}

/** Stages the attachments that an export only linked to. No key is sent: the links are anybody's. */
export async function fetchLinked(
  { corpus, baseUrl, maxWaitMs }: { corpus: CorpusRef; baseUrl?: string; maxWaitMs: number },
  context: TaskContext,
): Promise<FetchResult> {
  const paths = corpusPaths(corpus)
  const mirror = baseUrl === undefined ? null : webAddress(baseUrl).href.replace(/\/$/, '')
  const links = lackingItems(paths).flatMap((item) => item.links)
  const failures = new Failures()
  let fetched = 0
  const progress = (activity: string): void => context.progress({ done: fetched, total: links.length, activity })
  const web = new Web({ signal: context.signal, maxWaitMs, onWait: progress })
  try {
    for (const { name, url: link } of links) {
      progress('Fetching attachments')
      const given = new URL(link)
      const url = mirror ? new URL(mirror + given.pathname + given.search) : given
      const isStaged = existsSync(join(inboxOf(paths), name))
      if (
        isStaged ||
        (await failures.attempt('attachment', name, () => download(web, paths, { name, url: url.href }, url)))
      )
        fetched++
    }
  } catch (error) {
    failures.problems.unshift(toProblem(error))
  }
  return {
    corpus: corpus.slug,
    expected: links.length,
    fetched,
    added: 0,
    updated: 0,
    attachments: fetched,
    failed: links.length - fetched,
    complete: fetched === links.length,
    sources: [],
    failures: failures.problems,
    warnings: [],
  }
}
