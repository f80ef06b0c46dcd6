import type { BuiltDeck, DeckPreview } from '../../shared/api/deck'
import { ProblemError } from '../../shared/problem'
import { Deck } from '../../shared/slides'
import { unescapeMarkdown } from '../text/markdown'
import { readJson } from '../workspace/files'
import { latestPath, sealOf, writeGuarded } from '../workspace/guarded'
import { deckPaths } from '../workspace/paths'
import { layOut } from './layout/slides'
import { HOUSE_STYLE } from './old-style'
import { paintSvg } from './painters/svg'
import { isUntouchedZip, sealedZip } from './seals'

type DeckRef = { root: string; slug: string }

function readDeck({ root, slug }: DeckRef): Deck {
  const { source } = deckPaths(root, slug)
  const deck = readJson(source, Deck)
  if (deck) return deck
  throw new ProblemError({
    code: 'input.missing',
    file: source,
    cause: 'This deck has no slides.json.',
    next: 'Make the deck again from its report.',
  })
}

export function previewDeck(ref: DeckRef): DeckPreview {
  const { scenes, warnings } = layOut(readDeck(ref), HOUSE_STYLE)
  return {
    warnings,
    source: `decks/${ref.slug}/slides.json`,
    kind: 'slides-json',
    width: HOUSE_STYLE.width,
    height: HOUSE_STYLE.height,
    issues: [],
    slides: scenes.map((scene, at) => ({
      key: sealOf(JSON.stringify(scene)),
      type: scene.layout,
      sourceIndex: at,
      part: 0,
      range: null,
      overflows: false,
      svg: paintSvg(scene, HOUSE_STYLE),
      title: unescapeMarkdown(scene.title),
      notes: scene.notes,
    })),
  }
}

export async function buildDeck({ force, ...ref }: DeckRef & { force?: boolean }): Promise<BuiltDeck> {
  const deck = readDeck(ref)
  const { scenes, warnings } = layOut(deck, HOUSE_STYLE)
  const { paintPptx } = await import('./painters/pptx')
  const { pptx } = deckPaths(ref.root, ref.slug)
  const edited = writeGuarded(pptx, sealedZip(await paintPptx(deck, scenes, HOUSE_STYLE)), {
    isUntouched: isUntouchedZip,
    force,
  })
  return {
    file: edited ? latestPath(pptx) : pptx,
    slides: scenes.length,
    warnings: edited ? [...warnings, edited] : warnings,
  }
}
