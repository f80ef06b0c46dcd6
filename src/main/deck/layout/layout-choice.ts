import type { Problem } from '../../../shared/problem'
import { tidyName } from '../../../shared/slide-values'
import { findLayout, type Layout, type LayoutRole, type Master } from '../master'

// The names that PowerPoint and other tools give to layouts, by the need that each serves.
const STANDARD: [RegExp, LayoutRole][] = [
  [/^(?:title(?:slide)?|cover|タイトル(?:スライド)?|表紙)$/, 'title'],
  [/^(?:section(?:header)?|divider|セクション見出し|中表紙)$/, 'section'],
  [/^(?:(?:titleand)?content|titleandverticaltext|verticaltitleandtext|タイトルとコンテンツ)$/, 'content'],
  [
    /^(?:two(?:content|columns?)|comparison|(?:content|picture)withcaption|2つのコンテンツ|比較|タイトル付きの(?:コンテンツ|図))$/,
    'two_content',
  ],
  [/^(?:titleonly|タイトルのみ)$/, 'title_only'],
  [/^(?:blank|白紙)$/, 'blank'],
]
const ROLE_OF_TYPE: Record<string, LayoutRole> = { title: 'title', secHead: 'section', blank: 'blank' }

const squeezed = (name: string): string => String(tidyName(name.normalize('NFKC'))).replaceAll('_', '')

export function standardRoleOf(name: string): LayoutRole | undefined {
  return STANDARD.find(([names]) => names.test(squeezed(name)))?.[1]
}

/** `7 (Two Content)`, or either half of it. */
export function readLayoutChoice(choice: string): { index?: number; name: string } {
  const tidy = choice.normalize('NFKC').trim()
  const [, index, name = ''] = /^(\d+)(?:\s*\((.*)\))?$/.exec(tidy) ?? /^(\d+)\s*[:–—-]\s(.*)$/.exec(tidy) ?? []
  return index === undefined ? { name: tidy } : { index: Number(index), name: name.trim() }
}

/**
 * Where number and name disagree, the source was written for another template, or this one has gained a layout. The name
 * wins then. A name that the template does not have may be a translation, and leaves the choice to the number.
 */
export function chosenLayout(
  master: Master,
  choice: string | number,
  warn: (problem: Problem) => void,
): Layout | undefined {
  const plain = findLayout(master, choice)
  if (plain) return plain
  const { layouts, roles } = master
  const { index = -1, name } = readLayoutChoice(String(choice))
  const numbered = layouts[index]
  if (numbered && (name === '' || squeezed(numbered.name) === squeezed(name))) return numbered
  const role = standardRoleOf(name)
  const byRole = role && layouts[roles[role]]
  const named = layouts.find((layout) => squeezed(layout.name) === squeezed(name))
  // Winnow's own layouts are not numbered like PowerPoint's, so there only the name can be meant.
  if (!master.package && (named ?? byRole)) return named ?? byRole
  const isCoverLike = role !== 'section' && numbered?.placeholders.some(({ type }) => type === 'ctrTitle')
  const plainRole = ROLE_OF_TYPE[numbered?.type ?? ''] ?? (isCoverLike ? 'title' : undefined)
  const layout =
    named ??
    (byRole && (!numbered || (plainRole && plainRole !== role)) ? byRole : (numbered ?? findLayout(master, name)))
  const isTranslation = master.package && role && layout === numbered
  if (layout && index >= 0 && !isTranslation) {
    const used = `${layouts.indexOf(layout)} (${layout.name})`
    warn({
      code: 'deck.layout',
      cause: `There is no layout ${choice}, so ${used} was used.`,
      next: master.package ? `Write ${used}, or choose another.` : 'Build it on the template that it was written for.',
    })
  }
  return layout
}
