import { existsSync, statSync } from 'node:fs'
import { basename, dirname, extname, join } from 'node:path'
import { Packer } from 'docx'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { gfmFromMarkdown } from 'mdast-util-gfm'
import { gfm } from 'micromark-extension-gfm'
import { z } from 'zod'
import type { Exported } from '../../../shared/api/memo'
import { ProblemError } from '../../../shared/problem'
import { isUntouchedZip, sealedZip } from '../../deck/seals'
import { mustReadDraft } from '../../memos/sync'
import { splitFrontMatter } from '../../text/markdown'
import { besidePath, writeGuarded } from '../../workspace/guarded'
import { everyNode, textWidth, wordDocument } from './document'
import { joinWrappedLines } from './line-ends'
import { loadPictures } from './pictures'

export type ExportRequest = { root: string; file: string; out?: string | undefined; force?: boolean; sources?: boolean }

const optionalText = z.string().optional().catch(undefined)
const FrontMatter = z.object({ title: optionalText, author: optionalText })
const TWIPS_A_PIXEL = 15

function destination(file: string, out: string | undefined): string {
  const isMemo = /(?:^|[/\\])memos[/\\][^/\\]+[/\\]drafts$/.test(dirname(file)) && !/-fact-check\.md$/i.test(file)
  const name = isMemo ? 'memo.docx' : `${basename(file, extname(file))}.docx`
  if (out === undefined) return join(dirname(file), isMemo ? '..' : '', name)
  if (existsSync(out) && statSync(out).isDirectory()) return join(out, name)
  if (extname(out).toLowerCase() === '.docx') return out
  throw new ProblemError({
    code: 'usage.format',
    file: out,
    cause: 'Export writes Word documents, and this name does not end in .docx.',
    next: 'Give a name such as memo.docx, or a folder that exists.',
  })
}

export async function exportDocx({ root, file, out, force, sources }: ExportRequest): Promise<Exported> {
  const target = destination(file, out)
  const markdown = sources ? await (await import('../../trace/files')).footnoted(root, file) : mustReadDraft(file)
  if (markdown.trim() === '')
    throw new ProblemError({
      code: 'input.empty',
      file,
      cause: 'There is no text to export.',
      next: 'Write some first.',
    })
  const { data, body } = splitFrontMatter(markdown)
  // Words between two rules at the top are not front matter.
  const facts = FrontMatter.safeParse(data)
  const text = facts.success ? body : markdown
  const tree = fromMarkdown(text, {
    extensions: [gfm()],
    mdastExtensions: [gfmFromMarkdown()],
  })
  const nodes = everyNode(tree)
  joinWrappedLines(nodes, text)
  const shown = new Set(nodes.flatMap((node) => (node.type === 'imageReference' ? node.identifier : [])))
  const urls = nodes.flatMap((node) =>
    node.type === 'image' || (node.type === 'definition' && shown.has(node.identifier)) ? node.url : [],
  )
  const { pictures, warnings } = await loadPictures(urls, { root, file, widest: textWidth() / TWIPS_A_PIXEL })
  const { document, unusedNotes } = wordDocument(tree, pictures, facts.data ?? {})
  for (const name of unusedNotes)
    warnings.push({
      code: 'output.footnote',
      file,
      cause: `Nothing in the text points to the footnote [^${name}], so it was left out.`,
      next: `Put [^${name}] after the sentence that it belongs to, or delete it.`,
    })
  const content = sealedZip(await Packer.toBuffer(document))
  const edited = writeGuarded(target, content, { isUntouched: isUntouchedZip, force })
  if (!edited) return { file: target, warnings }
  return { file: besidePath(edited.file ?? target), warnings: [edited, ...warnings] }
}
