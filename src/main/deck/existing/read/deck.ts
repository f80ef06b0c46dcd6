import type { Problem } from '../../../../shared/problem'
import { Deck, MAX_SLIDES } from '../../../../shared/slides'
import { formatCount } from '../../../../shared/wording'
import { keyOf, sha256 } from '../../../text/hash'
import { Assets } from '../../assets'
import { refusal } from '../../ooxml/archive'
import { openPresentation, type Presentation } from '../../ooxml/presentation'
import { child } from '../../ooxml/xml'
import { slideNumbers } from '../../output'
import type { LaidOutDeck } from '../../scene'
import { type LoadedStyle, loadStyle } from '../../style/load'
import type { Style } from '../../style/style'
import { masterOf } from '../../template/read'
import { onTemplate } from '../../template/restyle'
import { type Purpose, type ReadSlide, readSlide } from './slide'

export type ExistingDeck = {
  presentation: Presentation
  style: Style
  metadata: Style['metadata']
  slides: ReadSlide[]
  undrawn: string[]
}
type Reading = { root: string; slides?: string; purpose: Purpose }

/** A presentation that has slides. It is only read. */
export async function openDeck(file: string): Promise<Presentation> {
  const deck = await openPresentation(file)
  const { length } = deck.slides
  if (length === 0)
    throw refusal(
      file,
      'no-slides',
      'This presentation has no slides.',
      'To build on its design, use it as a template.',
    )
  if (length > MAX_SLIDES)
    throw refusal(
      file,
      'too-large',
      `A deck may have ${formatCount(MAX_SLIDES)} slides at most.`,
      'Split it in PowerPoint.',
    )
  return deck
}

export const chosenNumbers = (deck: Presentation, list: string | undefined): number[] =>
  slideNumbers(list ?? '1-', deck.slides.length)

/** A style with the deck as its template. `note` hears what its masters have that cannot be drawn. */
export function onDeck(plain: LoadedStyle, deck: Presentation, note?: (what: string) => void): LoadedStyle {
  const design = [...deck.masters, ...deck.layouts].flatMap((part) => [
    part,
    ...deck.links(part).map(({ target }) => target),
  ])
  const key = keyOf(
    deck.size,
    [...new Set(design)].map((part) => [part, sha256(deck.parts.bytes(part))]),
  )
  return onTemplate(plain, {
    file: deck.file,
    key,
    bytes: Buffer.alloc(0),
    deck,
    master: masterOf(deck, note),
    warnings: [],
  })
}

export const styleOf = (deck: Presentation, root: string, note?: (what: string) => void): Style =>
  onDeck(loadStyle({ root, assets: new Assets(root, root) }), deck, note).style

function metadataOf(deck: Presentation): Style['metadata'] {
  const core = deck.xml(deck.linked('', 'core-properties')[0])
  const names = { title: 'title', author: 'creator', subject: 'subject', keywords: 'keywords', category: 'category' }
  return Object.fromEntries(
    Object.entries(names)
      .map(([ours, theirs]) => [ours, child(core, theirs)?.textContent?.trim()])
      .filter(([, text]) => text),
  )
}

export function readExisting(presentation: Presentation, { root, slides, purpose }: Reading): ExistingDeck {
  const [parts, undrawn] = [presentation.slides, new Set<string>()]
  const style = styleOf(presentation, root, (what) => undrawn.add(what))
  return {
    presentation,
    style,
    metadata: metadataOf(presentation),
    slides: chosenNumbers(presentation, slides).map((number) =>
      readSlide(presentation, style, parts[number - 1] ?? '', number, purpose),
    ),
    undrawn: [...undrawn],
  }
}

/** As the painters and the check take it. */
export function laidOutOf({ style, slides, metadata }: ExistingDeck): LaidOutDeck {
  const scenes = slides.map(({ scene }, sourceIndex) => ({ ...scene, sourceIndex }))
  const deck = Deck.parse({ title: metadata.title, slides: scenes.map(({ title }) => ({ title })) })
  return { deck, style: { ...style, metadata }, scenes, warnings: [] }
}

export function remarksAsProblems(
  { presentation: { file }, slides, undrawn }: ExistingDeck,
  purpose: Purpose,
): Problem[] {
  const isDrawing = purpose === 'draw'
  const ofSlides = slides.flatMap(({ scene, remarks }) => remarks.map((remark) => `Slide ${scene.number}: ${remark}.`))
  return [...ofSlides, ...(isDrawing ? undrawn.map((what) => `The deck’s design: ${what} cannot be drawn.`) : [])].map(
    (cause) => ({
      code: isDrawing ? 'output.undrawn' : 'deck.not-rebuilt',
      file,
      cause,
      next: isDrawing
        ? 'The deck itself still has it.'
        : 'To keep it as it is, rebuild only other slides, with --update.',
    }),
  )
}
