import { join } from 'node:path'
import { parseDocument } from 'yaml'
import type { ThemeList } from '../../../shared/api/deck'
import { BADGES, CORNERS, type ThemeChoice } from '../../../shared/slide-values'
import { readText, writeIfChanged } from '../../workspace/files'
import { deckPaths } from '../../workspace/paths'
import { type DeckRef, loadDeck, readDeck, sourceOf } from '../load'
import { readYamlSource } from '../validate'
import { memoryPath } from './load'
import { defined } from './look'
import { FONT_PAIRS, PALETTES } from './palettes'
import { withPreferences } from './preferences'
import { StyleFile } from './style-file'

/** The look is chosen while the source may be broken, or not yet written. */
export async function ownStyle(ref: DeckRef): Promise<{ file: string; text: string; inSource: ThemeChoice }> {
  const read = await (async () => (await readDeck({ root: ref.root, source: await sourceOf(ref) })).read)().catch(
    () => undefined,
  )
  const file = read?.styleFile ?? join(deckPaths(ref.root, ref.slug).folder, 'style.yaml')
  return { file, text: readText(file) ?? '', inSource: read?.deck.theme ?? {} }
}

export async function listThemes({ root, slug }: { root: string; slug?: string }): Promise<ThemeList> {
  const own = slug === undefined ? undefined : await ownStyle({ root, slug })
  return {
    palettes: Object.entries(PALETTES).map(([name, colours]) => ({ name, colours })),
    fonts: Object.entries(FONT_PAIRS).map(([name, fonts]) => ({ name, ...fonts })),
    corners: CORNERS,
    badges: BADGES,
    chosen: own ? { ...own.inSource, ...readYamlSource(own.text, own.file, StyleFile).value.theme } : {},
  }
}

/** The rest of `style.yaml` stays as it was written, comments too. */
export async function chooseTheme({ theme, ...ref }: DeckRef & { theme: ThemeChoice }): Promise<{ file: string }> {
  const { file, text } = await ownStyle(ref)
  readYamlSource(text, file, StyleFile)
  const document = parseDocument(text)
  document.set('theme', defined(theme))
  writeIfChanged(file, document.toString({ lineWidth: 0 }))
  return { file }
}

export async function saveLook(ref: DeckRef): Promise<{ file: string }> {
  const { loadedStyle } = await loadDeck({ root: ref.root, source: await sourceOf(ref) })
  const file = memoryPath(ref.root)
  writeIfChanged(file, withPreferences(readText(file) ?? '', loadedStyle.look))
  return { file }
}
