import { dirname, resolve } from 'node:path'
import type { Problem } from '../../../shared/problem'
import type { DeckSource, SlideSource } from '../../../shared/slides'
import { listed } from '../../../shared/wording'
import { quoted } from '../../text/frames'
import { clipped } from '../../text/sentences'
import { workspacePath } from '../../workspace/paths'
import { readNarrative } from '../narrative/read'
import { describeIssue } from '../source'
import { closestSpans, type Evidence, statementsOf, strayFigures, wordingKey } from './evidence'
import type { Material } from './material/model'

export type SlidesInput = {
  narrative: { path: string; text: string }
  path: string
  evidence: Evidence
  material: Material
  warn(problem: Problem): void
}

/** The narrative as `slides.json`. Text that Winnow wrote gets its spans back; text that the user wrote is looked up, and has none unless it is found. */
export function slidesOfNarrative({ narrative, path, evidence, material, warn }: SlidesInput): DeckSource {
  const statements = statementsOf(material)
  const unbacked = new Set<string>()
  const { deck, compromises } = readNarrative(narrative.path, narrative.text, (plain) => {
    const known = evidence[wordingKey(plain)]
    if (known) return known
    const stray = strayFigures(plain, statements)
    if (stray.length > 0) unbacked.add(`${listed(stray)} in ${quoted(clipped(plain, 70))}`)
    return closestSpans(plain, material)
  })
  for (const issue of compromises)
    warn({
      code: 'draft.visual',
      file: narrative.path,
      cause: describeIssue(issue),
      next: 'Add the table or the figure under that heading.',
    })
  for (const figure of unbacked)
    warn({
      code: 'draft.unsourced-figure',
      file: narrative.path,
      cause: `The material does not have ${figure}. Your text was kept, with no source.`,
      next: 'Check the figure, or add its source to the draft.',
    })
  const moved = (asset: string): string => workspacePath(dirname(path), resolve(dirname(narrative.path), asset))
  const rebased = (slide: SlideSource): SlideSource => ({
    ...slide,
    ...(slide.image && { image: moved(slide.image) }),
    ...(slide.images && {
      images: slide.images.map((image) =>
        typeof image === 'string' ? moved(image) : { ...image, path: moved(image.path) },
      ),
    }),
  })
  return { ...deck, slides: deck.slides.map(rebased) }
}
