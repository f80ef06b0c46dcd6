import type { Range } from '../../../shared/span'
import { splitFrontMatter } from '../../text/markdown'

/** `isCode` lines are in a fence, or are its ends. */
export type Line = Range & { text: string; isCode: boolean }
/** `name` is what follows `## Slide N:`. */
export type Section = Range & { name: string; lines: Line[] }
export type Sections = { title: string; preamble: Line[]; slides: Section[]; openFence?: Line }

const FENCE = /^\s*(`{3,}|~{3,})([^`]*)$/
const NUMBERED = /^(?:Slide|スライド)\s*[\d０-９]+\s*[:：.–—-]?\s*/i

/** A slide starts at a `##` heading, or at the first words after a `---` line. Neither counts inside a fence or a comment. */
export function sectionsOf(text: string): Sections {
  const found: Sections = { title: '', preamble: [], slides: [] }
  const { data, bodyStart } = splitFrontMatter(text)
  let next = data && typeof data === 'object' && !/^##\s/m.test(text.slice(0, bodyStart)) ? bodyStart : 0
  let current: Section | undefined
  let fence = ''
  let inComment = false
  for (const raw of text.slice(next).split('\n')) {
    const line = { text: raw.trimEnd(), start: next, end: next + raw.length, isCode: fence !== '' }
    next = line.end + 1
    if (!fence && (inComment || (raw.trimStart().startsWith('<!--') && text.includes('-->', line.start)))) {
      inComment = !raw.includes('-->')
      line.text = inComment ? '' : line.text.slice(raw.indexOf('-->') + 3)
    }
    const [, mark, rest] = FENCE.exec(line.text) ?? []
    if (mark && !fence) {
      fence = mark
      line.isCode = true
      found.openFence = line
    } else if (mark?.startsWith(fence) && !rest) {
      fence = ''
      found.openFence = undefined
    }
    const [, level, name = ''] = (!line.isCode && /^(#{1,2})\s+(.*)$/.exec(line.text)) || []
    if (level === '#' && !found.title && found.slides.length === 0) found.title = name
    else if (!line.isCode && /^(?:-{3,}|\*{3,}|_{3,})$/.test(line.text.trim())) current = undefined
    else if (level === '##' || (!current && line.text !== '' && found.slides.length > 0)) {
      current = { name: name.replace(NUMBERED, ''), start: line.start, end: line.end, lines: level ? [] : [line] }
      found.slides.push(current)
    } else if (current) {
      current.lines.push(line)
      if (line.text !== '') current.end = line.end
    } else if (line.text !== '') found.preamble.push(line)
  }
  return found
}
