import { basename } from 'node:path'
import { hasSlideHeadings } from '../outline/marks'
import type { SourceReader } from '../source'
import { reader as narrative } from './narrative'

export const reader: SourceReader = {
  name: 'outline',
  matches: (input) =>
    /\.(?:md|markdown|txt)$/i.test(input.path) &&
    input.text !== null &&
    (/^outline\./i.test(basename(input.path)) || hasSlideHeadings(input.text)) &&
    !narrative.matches(input),
  read: async ({ path, text }) => (await import('../outline/read')).readOutline(path, text ?? ''),
}
