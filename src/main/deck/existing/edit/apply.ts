import type { DeckEdit } from '../../../../shared/api/existing-deck'
import { ProblemError } from '../../../../shared/problem'
import { cleanText } from '../../layout/inline'
import type { Presentation } from '../../ooxml/presentation'
import type { XmlNode } from '../../ooxml/xml'
import { styleOf } from '../read/deck'
import { addSlide, duplicateSlide, moveSlide, removeSlide } from './arrange'
import { chartsOn, columnsOf, setFigure } from './chart-figures'
import { bodiesOf, factsOf, picturesOf } from './fields'
import { editXml } from './parts'
import { retype } from './retype'

function found<T>(thing: T | undefined): T {
  if (thing !== undefined) return thing
  throw new ProblemError({
    code: 'usage.edit',
    cause: 'The deck has no such slide or part of one.',
    next: 'Look at it again, then repeat the change.',
  })
}

/** Changes the one slide that the edit names, or the list of slides. */
export async function applyEdit(deck: Presentation, edit: DeckEdit, root: string): Promise<void> {
  const slide = found(deck.slides[edit.slide])
  const change = (work: (root: XmlNode) => void): void => editXml(deck, slide, work)
  switch (edit.kind) {
    case 'add':
      return addSlide(deck, found(styleOf(deck, root).master.layouts[edit.layout]), edit.slide + 1)
    case 'duplicate':
      return duplicateSlide(deck, slide)
    case 'move':
      return moveSlide(deck, slide, edit.to)
    case 'remove':
      if (deck.slides.length > 1) return removeSlide(deck, slide)
      throw new ProblemError({
        code: 'usage.edit',
        cause: 'This is the deck’s only slide.',
        next: 'Add another before you delete it.',
      })
    case 'hide':
      return change((node) => (edit.hidden ? node.setAttribute('show', '0') : node.removeAttribute('show')))
    case 'text':
      return change((node) => retype(found(bodiesOf(node)[edit.id]), edit.text))
    case 'alt':
      return change((node) => factsOf(found(picturesOf(node)[edit.id]))?.setAttribute('descr', cleanText(edit.text)))
    case 'notes':
      return (await import('./notes')).setNotes(deck, slide, edit.text)
    case 'picture':
      found(picturesOf(deck.xml(slide))[edit.id])
      return (await import('./picture')).replacePicture(deck, slide, edit.id, edit.file)
    case 'figure': {
      const chart = found(chartsOn(deck, slide)[edit.id])
      const column = found(columnsOf(deck.xml(chart))[edit.column])
      found(column.cells[edit.row])
      return setFigure(deck, chart, column, edit.row, edit.text)
    }
  }
}
