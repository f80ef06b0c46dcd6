import { decodeHTMLStrict } from 'entities'
import { unmangle } from '../../../text/decode'

import { withoutControls } from '../reader'

const BREAKS = /<\/?(?:br|p|div|li|tr|h[1-6]|blockquote)(?:\s[^<>]*)?\/?>/gi
// Only tags that forms and editors really write: `<foo>` in a comment or a traceback is its author's text.
const INLINE = /<\/?(?:span|b|i|u|em|strong|a|ul|ol|font|sup|sub|table|tbody|td|th)(?:\s+[\w-]+=[^<>]*)?>/gi

/** A cell's text as its author meant it. APIs send HTML, sometimes escaped twice. */
export function cellText(cell: string): string {
  let text = cell.includes('\r') ? cell.replace(/\r\n?/g, '\n') : cell
  if (text.includes('<'))
    text = text
      .replace(BREAKS, '\n')
      .replace(INLINE, '')
      .replace(/\n{3,}/g, '\n\n')
  if (text.includes('&')) text = decodeHTMLStrict(decodeHTMLStrict(text))
  return withoutControls(unmangle(text)).trim().toWellFormed()
}

/** An issue as it was typed, less the hints that its template hides in comments. */
export function markdownText(cell: string): string {
  return withoutControls(cell)
    .replace(/\r\n?/g, '\n')
    .replace(/^<!--[^<>]*-->$/gm, '')
    .trim()
    .toWellFormed()
}
