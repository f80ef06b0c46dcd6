import { dirname, resolve } from 'node:path'
import { defined, type Look } from './look'
import { fontIn, hexIn } from './preferences'

type Entry = { section: string; key: string; value: string }

/** Table rows and "name: value" lines alike, each with the headings above it. */
function entriesOf(markdown: string): Entry[] {
  const headings: string[] = []
  return markdown
    .replace(/<!--[\s\S]*?-->/g, '')
    .split('\n')
    .flatMap((raw) => {
      const line = raw.replace(/\*\*|__|`/g, '').trim()
      const [, marks, heading] = /^(#+)\s+(.*)/.exec(line) ?? []
      if (marks) {
        headings.length = marks.length - 1
        headings.push(heading ?? '')
        return []
      }
      const [key = '', ...rest] = line.startsWith('|')
        ? line.slice(1).split('|')
        : line.replace(/^[-*+]\s+/, '').split(/[:：]/)
      return [
        {
          section: headings.join(' ').toLowerCase(),
          key: key.trim(),
          value: rest.join(line.startsWith('|') ? ';' : ':').trim(),
        },
      ]
    })
}

const ROLES: [RegExp, 'text' | 'bg' | 'light' | 'primary' | 'secondary' | 'accent'][] = [
  [/text|body|ink/i, 'text'],
  [/background|^bg\b/i, 'bg'],
  [/primary|main/i, 'primary'],
  [/secondary/i, 'secondary'],
  [/accent|highlight/i, 'accent'],
  [/light|surface|panel/i, 'light'],
  [/brand/i, 'primary'],
]
// A file that was copied from a form and never filled in.
const UNFILLED = /^\s*(?:\[.*\]|<.*>|\{.*\}|tbd|todo|n\/a|none|e\.g\..*|-+)?[\s;]*$/i

/** `company/interfaces/branding.md`: colours, fonts and logo. */
export function readBranding(markdown: string, file: string): Partial<Look> {
  const all = entriesOf(markdown)
  const entries = all.filter(({ value }) => !UNFILLED.test(value))
  const look: Partial<Look> = {}
  for (const { section, key, value } of entries) {
    const role = ROLES.find(([words]) => words.test(key))?.[1]
    const hex = hexIn(value)
    if (role && hex && (value.includes('#') || /colou?r|palette/i.test(section + key))) look[role] ??= hex
    else if (
      /typo|font/i.test(section + key) &&
      !/size|weight|code|mono/i.test(key) &&
      !/^(?:\d|font|family|typeface|value)/i.test(value)
    ) {
      if (/head|title|display/i.test(key)) look.heading ??= fontIn(value)
      else if (/body|text|font|typeface|primary/i.test(key)) look.body ??= fontIn(value)
    }
  }
  const aboutLogo = all.filter(({ section, key }) => /logo/i.test(section + key))
  const path = aboutLogo
    .map(({ key, value }) => /(?:\]\(|^)([^[\]()<>;]+\.(?:png|jpe?g|svg))\b/i.exec(value || key)?.[1])
    .find(Boolean)
  const position = aboutLogo
    .filter(({ key }) => /position|place|corner/i.test(key))
    .map(({ value }) => value)
    .join(' ')
  const corner =
    `${/top|upper/i.test(position) ? 'top' : 'bottom'} ${/right/i.test(position) ? 'right' : 'left'}` as const
  return defined({
    ...look,
    logo: path ? { file: resolve(dirname(file), path.trim().replaceAll('\\', '/')), corner } : undefined,
  })
}
