import type { Deck } from '../../shared/slides'
import { cleanText, withoutMarkdown } from './layout/inline'
import type { Style } from './style/style'

/** What a file's properties say of the deck. */
export function metadataOf(
  { title, subtitle = '', author = '', slides }: Deck,
  { metadata }: Style,
): Required<Style['metadata']> {
  const own = (key: keyof Style['metadata'], markdown = ''): string =>
    cleanText(metadata[key] ?? withoutMarkdown(markdown)).replaceAll('\n', ' ')
  return {
    title: own('title', title || slides[0]?.title),
    author: own('author', author),
    subject: own('subject', subtitle),
    keywords: own('keywords'),
    category: own('category'),
  }
}
