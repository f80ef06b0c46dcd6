import type { DeckPreview } from '../../shared/api/deck'
import type { ThemeChoice } from '../../shared/slide-values'
import { workspacePath } from '../workspace/paths'
import { checkLaidOut } from './check/laid-out'
import { type DeckRef, loadDeck, sourceOf } from './load'
import { paintSvg } from './painters/svg'
import { overflows } from './scene'
import { SourceError } from './source'
import { HOUSE_LOOK } from './style/look'

export type PreviewRequest = DeckRef & { text?: string; theme?: ThemeChoice; known?: string[] }

export async function previewDeck({ text, theme, known, ...ref }: PreviewRequest): Promise<DeckPreview> {
  const path = await sourceOf(ref)
  const source = workspacePath(ref.root, path)
  try {
    const loaded = await loadDeck({ root: ref.root, source: path, text, theme })
    const { scenes, reader, read, warnings } = loaded
    const { master } = loaded.style
    const held = new Set(known)
    const slides = scenes.map((scene) => {
      const { key, type, title, notes, sourceIndex, part, elements } = scene
      const place = read.places[sourceIndex]
      return {
        key,
        type,
        title,
        notes,
        sourceIndex,
        part,
        svg: held.has(key) ? '' : paintSvg(scene, master),
        range: place ?? null,
        overflows: elements.some(overflows),
      }
    })
    return {
      source,
      kind: reader.name,
      width: master.width,
      height: master.height,
      slides,
      issues: read.warnings,
      findings: checkLaidOut(ref.root, path, loaded),
      warnings,
    }
  } catch (error) {
    if (!(error instanceof SourceError)) throw error
    return {
      source,
      kind: /\.json$/i.test(path) ? 'slides-json' : '',
      width: HOUSE_LOOK.width,
      height: HOUSE_LOOK.height,
      slides: [],
      issues: error.issues,
      findings: [],
      warnings: [],
    }
  }
}
