import { cpSync, existsSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, join, parse, relative } from 'node:path'
import { freeSlug } from '../../shared/free-slug'
import { ProblemError } from '../../shared/problem'
import { findFiles } from '../corpus/intake/walk'
import { listFolder, readText } from '../workspace/files'
import { deckPaths, isInside } from '../workspace/paths'
import { prepareWorkspace } from '../workspace/settings'
import { contentFolderOf } from './content/folder'
import { loadDeck } from './load'
import { isSurelyOutline } from './outline/marks'

const MOST_BYTES = 50_000_000
const SUPPORTING = /(?:\.(?:png|jpe?g|svg|p[po]tx|crtx)|[\\/]style\.yaml)$/i

function sourceAt(input: string): string | undefined {
  const stats = statSync(input, { throwIfNoEntry: false })
  if (stats?.isDirectory()) return contentFolderOf(input) ?? contentFolderOf(join(input, 'content'))
  const mayBeOutline = stats && stats.size <= MOST_BYTES && /\.(?:md|markdown)$/i.test(input)
  return mayBeOutline && isSurelyOutline(readText(input) ?? '') ? input : undefined
}

/** The pictures, style and template that it uses. A source that is broken is still taken: the studio says what to mend. */
async function supportingFiles(source: string): Promise<string[]> {
  try {
    const { inputs } = await loadDeck({ root: dirname(source), source })
    return inputs.filter(
      (file) =>
        SUPPORTING.test(file) && existsSync(file) && isInside(realpathSync(dirname(source)), realpathSync(file)),
    )
  } catch (error) {
    if (error instanceof ProblemError) return [join(dirname(source), 'style.yaml')].filter(existsSync)
    throw error
  }
}

/** Copies an outline or a `content/` folder into a new deck of the workspace. The original stays as it is. */
export async function importDeckSource({ root, input }: { root: string; input: string }): Promise<string | null> {
  const source = sourceAt(input)
  if (!source) return null
  prepareWorkspace(root)
  const decks = join(root, 'decks')
  if (dirname(dirname(source)) === decks) return basename(dirname(source))
  const isFolder = statSync(source).isDirectory()
  const title = isFolder ? undefined : /^#[ \t]+(.{1,60})/m.exec(readText(source) ?? '')?.[1]
  const name =
    title ?? (/^(?:outline|content)$/i.test(parse(source).name) ? basename(dirname(source)) : parse(source).name)
  const deck = freeSlug(
    name,
    listFolder(decks).map((entry) => entry.name),
  )
  const { folder } = deckPaths(root, deck)
  const copy = join(folder, isFolder ? 'content' : 'outline.md')
  const own = isFolder ? findFiles([source], root, () => {}).map(({ path }) => path) : [source]
  for (const file of new Set([...own, ...(await supportingFiles(source))]))
    cpSync(
      file,
      file === source || isInside(source, file)
        ? join(copy, relative(source, file))
        : join(folder, relative(dirname(source), file)),
      { dereference: true },
    )
  return deck
}
