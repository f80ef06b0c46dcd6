import type { Nodes } from 'mdast'

const [SHORT_LINE, LONG_LINE] = [50, 200]

/** The lines of an address or of "To:, From:", and paragraphs parted by one Enter. Wrapped text is neither. */
function isMeant(line: string, next: string): boolean {
  if (/^[\s>]*[*_]*\p{Lu}\p{L}{1,11}[*_]*:/u.test(next) && /^[\s>]*[*_]*\p{Lu}\p{L}{1,11}[*_]*:/u.test(line))
    return true
  if (!/^[\s>*_]*[\p{Lu}\p{N}]/u.test(next)) return false
  return line.length > LONG_LINE || (line.length < SHORT_LINE && !/[.!?]\s*$/.test(line))
}

/** Markdown joins the lines of a paragraph. People who do not know that keep the line ends that they plainly meant. */
export function joinWrappedLines(nodes: Nodes[], markdown: string): void {
  const lines = markdown.split('\n')
  for (const node of nodes) {
    if (node.type !== 'text') continue
    let at = (node.position?.start.line ?? 0) - 1
    node.value = node.value.replace(/\n/g, () => (isMeant(lines[at] ?? '', lines[++at] ?? '') ? '\n' : ' '))
  }
}
