import { readParts, withoutTags } from '../office'
import { extracted, locked, type Reader, tidy } from '../reader'

export const reader: Reader = {
  extensions: ['odt', 'odp'],
  label: 'OpenDocument file',
  read({ bytes }) {
    const parts = readParts(bytes, /^(?:content|META-INF\/manifest)\.xml$/)
    if (parts.get('META-INF/manifest.xml')?.includes('encryption-data')) throw locked()
    const notes: string[] = []
    const body = (parts.get('content.xml') ?? '')
      .replace(/<(text:tracked-changes|office:annotation)[\s>].*?<\/\1>/gs, '')
      .replace(
        /<text:note\s.*?<\/text:note>/gs,
        (note) => `[${notes.push(note.replace('</text:note-citation>', '. '))}]`,
      )
    const xml = [body, ...notes]
      .join('')
      .replace(/<\/text:p>\s*<\/table:table-cell>|<text:tab\/>/g, '\t')
      .replace(/<\/table:table-row>|<text:line-break\/>/g, '\n')
      .replace(/<\/(?:text:[ph]|table:table)>/g, '\n\n')
      .replace(/<text:s(?:\s[^<>]*)?\/>/g, ' ')
    return extracted(tidy(withoutTags(xml)))
  },
}
