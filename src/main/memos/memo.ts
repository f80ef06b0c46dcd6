import { join } from 'node:path'
import { Citations, type Memo } from '../../shared/api/memo'
import { freeSlug } from '../../shared/free-slug'
import { compareText } from '../text/hash'
import { listFolder, readDerivedJson, writeSafely } from '../workspace/files'
import { workspacePath } from '../workspace/paths'
import { prepareWorkspace } from '../workspace/settings'
import { readChoices } from './choices'
import { versionNumber } from './versions'

export type MemoPaths = Record<'folder' | 'drafts' | 'sources' | 'choices' | 'citations' | 'lastCheck', string>

export function memoPaths(root: string, slug: string): MemoPaths {
  const folder = join(root, 'memos', slug)
  return {
    folder,
    drafts: join(folder, 'drafts'),
    sources: join(folder, 'sources'),
    choices: join(folder, 'desk.json'),
    citations: join(folder, 'citations.json'),
    lastCheck: join(folder, 'last-check.json'),
  }
}

const visibleNames = (folder: string): string[] =>
  listFolder(folder)
    .map(({ name }) => name)
    .filter((name) => !name.startsWith('.'))
    .sort(compareText)

export function readMemo(root: string, slug: string): Memo {
  const paths = memoPaths(root, slug)
  const versions = visibleNames(paths.drafts)
    .filter((name) => /\.md$/i.test(name) && !/-fact-check(?:\.new)*\.md$/i.test(name))
    .sort((a, b) => (versionNumber(a) ?? 0) - (versionNumber(b) ?? 0))
  return {
    ...readChoices(paths.choices),
    versions: versions.map((name) => workspacePath(root, join(paths.drafts, name))),
    sources: visibleNames(paths.sources),
    citations: readDerivedJson(paths.citations, Citations)?.claims ?? [],
  }
}

/** Makes a memo under a name that is free, with `files` beside its first draft, and gives that name. */
export function startMemo(
  root: string,
  title: string,
  draft: string,
  files: Record<string, string | Uint8Array> = {},
): string {
  prepareWorkspace(root)
  const slug = freeSlug(title, visibleNames(join(root, 'memos')))
  for (const [name, content] of Object.entries({ ...files, 'drafts/v1-draft.md': draft }))
    writeSafely(join(memoPaths(root, slug).folder, name), content)
  return slug
}
