import { parse, stringify } from 'yaml'

/** Makes users' text safe inside one line of Markdown: no tags, links, emphasis or blocks of its own. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/[\\`*[\]<>~|]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&')
    .replace(/^[#+=-]/, '\\$&')
    .replace(/^(\d+)([.)] )/, '$1\\$2')
}

export function unescapeMarkdown(text: string): string {
  return text.replace(/\\([\\`*[\]<>~|&_#+=.)-])/g, '$1')
}

export function codeSpan(text: string): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length))
  const fence = '`'.repeat(longest + 1)
  const pad = longest > 0 ? ' ' : ''
  return `${fence}${pad}${text.replace(/\s/g, ' ')}${pad}${fence}`
}

export function withFrontMatter(data: object, body: string): string {
  return `---\n${stringify(data, { lineWidth: 0, aliasDuplicateObjects: false, blockQuote: false })}---\n\n${body}`
}

/** Front matter that is missing or broken gives `data: null`, and the body is still read. */
export function splitFrontMatter(markdown: string): { data: unknown; body: string; bodyStart: number } {
  const match = /^---\r?\n([\s\S]*?)\r?\n---(?:\r?\n|$)/.exec(markdown)
  const bodyStart = match?.[0].length ?? 0
  const body = markdown.slice(bodyStart)
  try {
    return { data: parse(match?.[1] ?? ''), body, bodyStart }
  } catch {
    return { data: null, body, bodyStart }
  }
}

/** The text under each `##` heading, by the heading in lower case. */
export function sectionsOf(markdown: string): Map<string, string> {
  const parts = markdown.replace(/<!--[\s\S]*?-->/g, '').split(/^##[ \t]+(.+)$/m)
  const sections = new Map<string, string>()
  for (let at = 1; at < parts.length; at += 2)
    sections.set((parts[at] ?? '').trim().toLowerCase(), (parts[at + 1] ?? '').trim())
  return sections
}

export function listItemsOf(markdown: string): string[] {
  return [...markdown.matchAll(/^[ \t]*(?:[-*+]|\d+[.)])[ \t]+(.+)$/gm)].map((match) => (match[1] ?? '').trim())
}
