import { readParts, withoutTags } from '../office'
import { extracted, type Reader, tidy } from '../reader'

/** The slides' parts in the order of the show, which is not that of their names. */
function slideOrder(parts: Map<string, string>): string[] {
  const links = (parts.get('ppt/_rels/presentation.xml.rels') ?? '').match(/<Relationship\s[^<>]*>/g) ?? []
  const targets = new Map(
    links.map((link) => [
      /\bId="([^"]*)"/.exec(link)?.[1],
      /slides\/[^"]*/.exec(/\bTarget="[^"]*"/.exec(link)?.[0] ?? '')?.[0],
    ]),
  )
  return [...(parts.get('ppt/presentation.xml') ?? '').matchAll(/<p:sldId\s[^<>]*r:id="([^"]*)"/g)].map(
    ([, id]) => `ppt/${targets.get(id)}`,
  )
}

export const reader: Reader = {
  extensions: ['pptx'],
  label: 'PowerPoint file',
  read({ bytes }) {
    const parts = readParts(bytes, /^ppt\/(?:slides\/[^/]+\.xml|presentation\.xml|_rels\/presentation\.xml\.rels)$/)
    const pages: number[] = []
    let text = ''
    for (const name of slideOrder(parts)) {
      const runs =
        parts
          .get(name)
          ?.replace(/<a:fld\s.*?<\/a:fld>/gs, '')
          .match(/<a:t>[^<]*|<\/a:p>|<a:br\b/g) ?? []
      const slide = tidy(runs.map((run) => (run.startsWith('<a:t>') ? withoutTags(run) : '\n\n')).join(''))
      if (text !== '' && slide !== '') text += '\n\n'
      pages.push(text.length)
      text += slide
    }
    return extracted(text, { pages })
  },
}
