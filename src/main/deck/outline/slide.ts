import type { Block } from '../../../shared/slide-blocks'
import type { SlideSource } from '../../../shared/slides'
import { readLayoutChoice, standardRoleOf } from '../layout/layout-choice'
import { parseMarkdown } from '../narrative/blocks'
import { type Words, wordsIn } from '../narrative/parts'
import { suggestion } from '../validate'
import { blocksOf, isField, itemsUnder, type Warn } from './blocks'
import { type Entry, entriesOf, FIELDS, type FieldName, fieldNamed } from './entries'
import type { Section } from './sections'

type Group = { heading?: Words; entries: Entry[] }
const OF_THE_SLIDE = ['layout', 'title', 'subtitle', 'message', 'notes', 'caption'] as const
const MOST_COVER_LINES = 3

export function headingWords(markdown: string): string {
  const [node] = parseMarkdown(`# ${markdown}`)
  return node ? wordsIn(node).marked : ''
}

function groupsOf(entries: Entry[]): Group[] {
  const groups: Group[] = [{ entries: [] }]
  for (const entry of entries)
    if (entry.kind === 'heading') groups.push({ heading: entry, entries: [] })
    else groups.at(-1)?.entries.push(entry)
  return groups
}

function typeOf(blocks: Block[]): string {
  const figure = blocks.find(({ chart, table, mermaid, image }) => chart ?? table ?? mermaid ?? image)
  if (!figure) return blocks.length > 0 ? 'content' : 'outline'
  return figure.table ? 'table' : figure.mermaid === undefined ? 'chart' : 'diagram'
}

export function slideOf({ name, lines }: Section, isFirst: boolean, warn: Warn): SlideSource {
  const fields: Partial<Record<FieldName, string>> = {}
  const isPlain = (field: FieldName): boolean => field === 'layout' || field === 'notes'

  /** Takes the slide's own fields out of a group. A field that comes a second time is text like any other. */
  function withoutFields({ heading, entries }: Group): Group {
    const headed = fieldNamed(heading?.plain ?? '')
    if (headed && headed !== 'chart' && headed !== 'data' && !fields[headed]) {
      fields[headed] = entries
        .flatMap((entry) => (entry.kind !== 'item' ? [] : isPlain(headed) ? entry.plain : entry.marked))
        .join('\n')
      return { entries: entries.filter(({ kind }) => kind !== 'item') }
    }
    const hasChart = heading && entries.some((entry) => isField(entry, 'chart') || isField(entry, 'data'))
    const taken = new Set<Entry>()
    for (const entry of entries) {
      if (entry.kind !== 'item' || entry.level > 0 || !entry.label || taken.has(entry)) continue
      const field = OF_THE_SLIDE.find((each) => isField(entry, each))
      const near =
        heading || fieldNamed(entry.label) || !/^[a-z ]{5,}$/i.test(entry.label)
          ? ''
          : suggestion(
              entry.label,
              OF_THE_SLIDE.map((each) => FIELDS[each][0]),
            )
      if (near) warn(entry.place, `"${entry.label}" is not a known field, so the line is shown as text.${near}`)
      if (
        !field ||
        fields[field] !== undefined ||
        (field === 'title' && hasChart) ||
        (field === 'layout' && heading && entry.mark)
      )
        continue
      const under = field === 'notes' || entry.value.plain === '' ? itemsUnder(entries, entry) : []
      fields[field] = [entry.value, ...under]
        .map((words) => (isPlain(field) ? words.plain : words.marked))
        .filter(Boolean)
        .join('\n')
      for (const each of [entry, ...under]) taken.add(each)
    }
    return { heading, entries: entries.filter((entry) => !taken.has(entry)) }
  }

  const blocks = groupsOf(entriesOf(lines))
    .map(withoutFields)
    .flatMap(({ entries, heading }) => blocksOf(entries, heading, warn))
  const { layout, subtitle, message, notes, caption } = fields
  const slide = {
    title: fields.title || headingWords(name),
    layout: layout || undefined,
    subtitle: subtitle || undefined,
    notes,
    caption,
  }
  const choice = readLayoutChoice(layout ?? '')
  const role =
    standardRoleOf(choice.name) ??
    (isFirst && (layout ? choice.index === 0 : blocks.length === 0) ? 'title' : undefined)
  // On a cover or a divider, a few more lines, such as a date and a name, belong under the subtitle.
  const more = blocks.flatMap(({ text = '' }) => text.split('\n').map((line) => line.replace(/^\s*- /, '')))
  if (
    (role === 'title' || role === 'section') &&
    more.length <= MOST_COVER_LINES &&
    blocks.every(({ text, heading }) => text && !heading)
  )
    return { ...slide, type: role, subtitle: [subtitle, message, ...more].filter(Boolean).join('\n') || undefined }
  const all = [...(message ? [{ message }] : []), ...blocks]
  return { ...slide, type: typeOf(all), blocks: all }
}
