import { existsSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { TracedClaim, Use } from '../../shared/api/trace'
import { ProblemError } from '../../shared/problem'
import { checkedPath } from '../corpus/files/checked-file'
import { itemNameOf } from '../corpus/files/items'
import { readDeck } from '../deck/load'
import { readMemo } from '../memos/memo'
import { mustReadDraft } from '../memos/sync'
import { type CorpusRef, deckPaths, listSlugs, workspacePath } from '../workspace/paths'
import { withFootnotes } from './carry'
import { traceDeck } from './deck'
import { traceMarkdown } from './markdown'
import { corpusOf, Records } from './records'

async function claimsIn(records: Records, given: string, text?: string): Promise<TracedClaim[]> {
  const { root } = records
  const beside = join(dirname(given), 'slides.json')
  statSync(given)
  // What Winnow built in a deck's folder says what its source says.
  const file = /[/\\]deck\.(?:pptx|pdf|html)$/.test(given) && existsSync(beside) ? beside : given
  try {
    const { input, read } = await readDeck({ root, source: file, text })
    return traceDeck(records, input.path, read.deck)
  } catch (error) {
    if (!(error instanceof ProblemError && error.problem.code === 'input.not-a-deck')) throw error
    if (/\.(?:md|markdown|txt)$/i.test(file))
      return traceMarkdown(records, workspacePath(root, file), text ?? mustReadDraft(file))
    throw new ProblemError({
      code: 'input.untraceable',
      file,
      cause: 'This kind of file keeps no record of its sources.',
      next: 'Name the report, the draft or the slides.json that it was made from.',
    })
  }
}

export async function traceFile({
  root,
  file,
  text,
}: {
  root: string
  file: string
  text?: string
}): Promise<{ claims: TracedClaim[] }> {
  return { claims: await claimsIn(new Records(root), file, text) }
}

/** The summary, the report, the latest version of each memo, and each deck. */
export async function usesOf({
  corpus: { root, slug },
  filename,
}: {
  corpus: CorpusRef
  filename: string
}): Promise<Use[]> {
  const records = new Records(root)
  const summary = checkedPath(records.paths(slug), filename)
  const uses: Use[] = existsSync(summary)
    ? [{ file: workspacePath(root, summary), place: ['corpus', slug, 'review', filename], text: '' }]
    : []
  const documents = [
    { file: records.paths(slug).report, place: ['corpus', slug, 'report'] },
    ...listSlugs(root, 'memos').flatMap((memo) =>
      readMemo(root, memo)
        .versions.slice(-1)
        .map((file) => ({ file: resolve(root, file), place: ['memos', memo] })),
    ),
    ...listSlugs(root, 'decks').map((deck) => ({ file: deckPaths(root, deck).folder, place: ['decks', deck] })),
  ]
  for (const { file, place } of documents.filter((each) => existsSync(each.file))) {
    // One broken deck says nothing of the others.
    const claims = await claimsIn(records, file).catch((error) =>
      error instanceof ProblemError ? [] : Promise.reject(error),
    )
    for (const { text, slide, spans } of claims) {
      if (spans.some((span) => corpusOf(span.file) === slug && itemNameOf(span.file) === filename))
        uses.push({ file: workspacePath(root, file), place, text, slide })
    }
  }
  return uses
}

/** A Markdown file with its sources as footnotes. */
export function footnoted(root: string, file: string): string {
  const markdown = mustReadDraft(file)
  return withFootnotes(markdown, traceMarkdown(new Records(root), workspacePath(root, file), markdown))
}
