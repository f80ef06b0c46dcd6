import { join } from 'node:path'
import { deckPaths } from '../../workspace/paths'

export const workingCopyOf = (root: string, slug: string): string =>
  join(deckPaths(root, slug).folder, 'working-copy.pptx')
