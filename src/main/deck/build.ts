import type { BuiltDeck, DeckPreview } from '../../shared/api/deck'
import { ProblemError } from '../../shared/problem'
import { Deck } from '../../shared/slides'
import { unescapeMarkdown } from '../text/markdown'
import { readJson } from '../workspace/files'
import { latestPath, writeGuarded } from '../workspace/guarded'
import { deckPaths } from '../workspace/paths'
import { layOut } from './layout/slides'
import { paintSvg } from './painters/svg'
import { isUntouchedZip, sealedZip } from './seals'
import { HOUSE_STYLE } from './style'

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
    slides: scenes.map((scene) => ({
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
