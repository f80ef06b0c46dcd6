import { escapeMarkdown } from '../../../text/markdown'
import { countWords } from '../../../text/words'

export function markdownTable([header = [], ...rows]: string[][]): string {
  const width = Math.max(header.length, ...rows.map((row) => row.length))
  const line = (cells: string[]): string =>
    `| ${Array.from({ length: width }, (_, at) => escapeMarkdown(cells[at] ?? '').replace(/^\\(?=[+-])/, '')).join(' | ')} |`
  return [line(header), `|${'---|'.repeat(width)}`, ...rows.map(line)].join('\n')
}

const BULLET = /^(?:[•·▪◦●–*\uf0b7\uf0a7-]|o(?=\s+\p{Lu}))\s+/u
const NUMBERED = /^\d{1,2}[.)]\s+/
const FIELD = /^(?:to|from|cc|date|re|subject)\s*:/i
const ENDED = /[.!?:]["”’)]?\d{0,2}$/

const isLabel = (line: string, words: number): boolean =>
  /^(?:\d+[.)]? )?\p{Lu}/u.test(line) &&
  !/[.,;!]["”’)]?\d{0,2}$|^(?:To|Dear) |[$%]/.test(line) &&
  countWords(line) <= words &&
  (line.match(/\d+/g)?.length ?? 0) < 3

/** Text from a PDF, an e-mail or a plain file, with the headings and lists that its lines imply. */
export function plainAsMarkdown(text: string): string {
  const all = text.split(/\r\n?|\n|\f/).map((line) => line.trim())
  const seen = Map.groupBy(all, (line) => line.replace(/\d+/g, '#'))
  // Page numbers, and running heads that come back on every page.
  const lines = all.filter(
    (line) =>
      !/^(?:page )?\d{1,3}(?: of \d+)?$/i.test(line) &&
      !(
        line !== '' &&
        !ENDED.test(line) &&
        !BULLET.test(line) &&
        (seen.get(line.replace(/\d+/g, '#'))?.length ?? 0) > 3
      ),
  )
  const widest = Math.min(
    110,
    lines.reduce((most, line) => Math.max(most, line.length), 0),
  )
  const first = lines.findIndex(Boolean)
  let open = false
  const blocks = lines.map((line, at) => {
    const [before = '', after = ''] = [lines[at - 1], lines.slice(at + 1, at + 4).find(Boolean)]
    const wasOpen = open
    open = !ENDED.test(line) && line.length > widest * 0.6
    // A sentence goes on over the end of a page.
    if (line === '') {
      open = wasOpen && /^\p{Ll}/u.test(after)
      return open ? '' : '\n\n'
    }
    if (/^#{1,6} [^#%]+$|^\|.*\|$/.test(line)) return `\n${line}${line[0] === '#' ? '\n' : ''}`
    if (at === first && isLabel(line, 14) && !FIELD.test(line) && !BULLET.test(line) && lines[at + 1] === '')
      return `# ${escapeMarkdown(line)}\n\n`
    if (/^(?:attachment|appendix|annex) \w{1,3}$/i.test(line)) return `\n\n# ${line}\n\n`
    if (FIELD.test(line)) return `\n\n${escapeMarkdown(line)}\n\n`
    if (BULLET.test(line)) return `\n- ${escapeMarkdown(line.replace(BULLET, ''))}`
    const introduces = BULLET.test(after) || NUMBERED.test(after) || after.length > widest * 0.6
    if (
      !wasOpen &&
      introduces &&
      isLabel(line, 10) &&
      line.length < Math.max(30, widest * 0.8) &&
      !/^\p{Ll}/u.test(after)
    )
      return `\n\n## ${escapeMarkdown(line)}\n\n`
    if (NUMBERED.test(line) && !wasOpen) return `\n- ${escapeMarkdown(line.replace(NUMBERED, ''))}`
    const goesOn = wasOpen || (before.length > widest * 0.85 && before.length <= widest)
    return `${goesOn ? ' ' : '\n\n'}${escapeMarkdown(line)}`
  })
  return `${blocks
    .join('')
    .replace(/\n{3,}/g, '\n\n')
    .trim()}\n`
}
