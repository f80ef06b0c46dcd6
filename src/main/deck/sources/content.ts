import { contentFolderOf } from '../content/folder'
import type { SourceReader } from '../source'

/** Any one of the folder's files stands for the whole of it, which is how the studio previews text that is not yet saved. */
export const reader: SourceReader = {
  name: 'content',
  matches: ({ path }) => contentFolderOf(path) !== undefined,
  read: async (input) =>
    (await import('../content/read')).readContent(contentFolderOf(input.path) ?? input.path, input),
}
