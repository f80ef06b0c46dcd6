import type { Presentation } from '../../ooxml/presentation'
import type { XmlNode } from '../../ooxml/xml'
import { generate } from '../../painters/pptx/generate'
import { attachNotes, notesMasterOf } from '../../painters/pptx/graft'
import { notesBodyOf } from './fields'
import { cutLinks, editXml, everyNode } from './parts'
import { retype } from './retype'

export async function setNotes(deck: Presentation, slide: string, text: string): Promise<void> {
  const page = (): string => deck.linked(slide, 'notesSlide')[0] ?? ''
  if (everyNode(notesBodyOf(deck.xml(page())), 'p').length === 0) {
    cutLinks(deck, slide, ({ kind }) => kind === 'notesSlide')
    const generated = await generate(
      [{ elements: [], notes: 'Notes', number: deck.slides.indexOf(slide) + 1 }],
      deck.size,
    )
    attachNotes(deck.parts, slide, generated.slides[0]?.notes ?? '', notesMasterOf(deck.parts, generated))
  }
  editXml(deck, page(), (root) => retype(notesBodyOf(root) as XmlNode, text))
}
