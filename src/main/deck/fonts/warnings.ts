import type { Problem } from '../../../shared/problem'
import type { Element, Scene, TextBody } from '../scene'
import { chooseFace } from './faces'

export const SUBSTITUTED = 'font.substituted'

function textsOf(element: Element): TextBody[] {
  if (element.kind === 'shape') return element.text ? [element.text] : []
  if (element.kind === 'table') return element.rows.flatMap(({ cells }) => cells.map(({ text }) => text))
  return (
    element.kind === 'group' ? element.children : element.kind === 'connector' ? [] : (element.drawing ?? [])
  ).flatMap(textsOf)
}

/** Fonts that are not installed, and characters that no installed font has. */
export function fontWarnings(scenes: Scene[]): Problem[] {
  const [families, lacking] = [new Set<string>(), new Map<string, number>()]
  for (const { elements, number } of scenes)
    for (const { paragraphs, uncovered = '' } of elements.flatMap(textsOf)) {
      for (const { runs } of paragraphs) for (const { font } of runs) families.add(font.family)
      for (const character of uncovered) if (!lacking.has(character)) lacking.set(character, number)
    }
  const warnings = [...families].flatMap((family): Problem[] => {
    const { match, face } = chooseFace(family, false, false)
    const how = match === 'twin' ? 'which has the same widths' : 'with 5% to spare'
    return match === 'installed'
      ? []
      : [
          {
            code: SUBSTITUTED,
            cause: `The font ${family} is not installed here, so it was measured and drawn as ${face.family}, ${how}.`,
            next: `A PowerPoint file still names ${family}.`,
          },
        ]
  })
  if (lacking.size === 0) return warnings
  return [
    ...warnings,
    {
      code: 'font.uncovered',
      cause: `No installed font has ${[...lacking.keys()].slice(0, 12).join(' ')}${lacking.size > 12 ? ' and others' : ''} (first on slide ${[...lacking.values()][0]}), so a PDF or a picture shows boxes there.`,
      next: 'Install a font for that script, such as Noto Sans CJK. PowerPoint and HTML files keep the text.',
    },
  ]
}
