import type { DeckPreview, SourceIssue } from '../../shared/api/deck'
import type { ThemeChoice } from '../../shared/slide-values'
import { workspacePath } from '../workspace/paths'
import { checkLaidOut } from './check/laid-out'
import { contentFolderOf, editableFiles } from './content/folder'
import { type DeckRef, loadDeck, sourceOf } from './load'
import { paintSvg } from './painters/svg'
import { overflows } from './scene'
import { SourceError } from './source'
import { HOUSE_LOOK } from './style/look'
import { lightScenes } from './template/light'

export type PreviewRequest = DeckRef & { text?: string; theme?: ThemeChoice; known?: string[] }

export async function previewDeck({ text, theme, known, ...ref }: PreviewRequest): Promise<DeckPreview> {
  const path = await sourceOf(ref)
  const inWorkspace = (file: string): string => workspacePath(ref.root, file)
  const content = contentFolderOf(path)
  const files = content ? editableFiles(content).map(inWorkspace) : undefined
  const source = (content === path && files?.[0]) || inWorkspace(path)
  const placed = (issues: SourceIssue[]): SourceIssue[] =>
    issues.map(({ file, ...issue }) =>
      file && inWorkspace(file) !== source ? { ...issue, file: inWorkspace(file) } : issue,
    )
  try {
    const loaded = await loadDeck({ root: ref.root, source: path, text, theme })
    const { scenes, reader, read, warnings } = loaded
    const { master } = loaded.style
    const held = new Set(known)
    const slides = (await lightScenes(scenes)).map((scene) => {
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
        range: place && !place.file ? place : null,
        file: place?.file && inWorkspace(place.file),
        overflows: elements.some(overflows),
      }
    })
    return {
      source,
      kind: reader.name,
      width: master.width,
      height: master.height,
      slides,
      files,
      issues: placed(read.warnings),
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
      files,
      issues: placed(error.issues),
      findings: [],
      warnings: [],
    }
  }
}
