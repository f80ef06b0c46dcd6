import { basename } from 'node:path'
import type { DeckCheck } from '../../../shared/api/deck-check'
import { counted } from '../../../shared/wording'
import { codeSpan, escapeMarkdown } from '../../text/markdown'

export function renderCheck({ status, file, slides, errors, warnings, fixes_applied, notes }: DeckCheck): string {
  const table = (entries: DeckCheck['fixes_applied']): string =>
    entries.length === 0
      ? 'None.'
      : [
          '| Slide | Rule | Message |',
          '|---|---|---|',
          ...entries.map(({ slide, rule, message }) => `| ${slide ?? 'All'} | ${rule} | ${escapeMarkdown(message)} |`),
        ].join('\n')
  const blocks = [
    `# Deck check: ${codeSpan(basename(file))}`,
    `Status: ${status}. ${counted(slides, 'slide')} checked, with ${counted(errors.length, 'error')} and ${counted(warnings.length, 'warning')}.`,
    ...notes.map(escapeMarkdown),
    `## Errors\n\n${table(errors)}`,
    `## Warnings\n\n${table(warnings)}`,
    `## Fixes applied\n\n${table(fixes_applied)}`,
  ]
  return `${blocks.join('\n\n')}\n`
}
