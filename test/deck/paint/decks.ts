import { join } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import { loadDeck } from '../../../src/main/deck/load'
import { leavesOf, type Scene, textOf } from '../../../src/main/deck/scene'
import { tempFolder } from '../../support/fixtures'
import { PROJECT } from '../../support/workspace'

export const GALLERY = join(PROJECT, 'resources', 'sample', 'workspace', 'decks', 'gallery', 'slides.json')

export const svgOfSize = (width: number, height: number, fill = '#0366d6') =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}"><rect width="${width}" height="${height}" fill="${fill}"/></svg>`

/** A workspace with one deck, `talk`, and any other files. */
export function deckOf(slides: unknown[] | string, files: Record<string, string | Uint8Array> = {}) {
  const text = typeof slides === 'string' ? slides : JSON.stringify({ title: 'Talk', slides }, null, 2)
  const root = tempFolder({ 'decks/talk/slides.json': text, ...files })
  return { root, source: join(root, 'decks', 'talk', 'slides.json') }
}

export const laidOut = (...given: Parameters<typeof deckOf>) => loadDeck(deckOf(...given))

export const shapesOf = ({ elements }: Pick<Scene, 'elements'>, role?: string) =>
  leavesOf(elements).flatMap((each) =>
    each.kind === 'shape' && each.text && (!role || each.role === role) ? [{ ...each, text: each.text }] : [],
  )

export const wordsOf = (scene: Pick<Scene, 'elements'>, role?: string) =>
  shapesOf(scene, role)
    .map(({ text }) => textOf(text))
    .join('\n')

export const linesOf = (scene: Scene, role: string) =>
  shapesOf(scene, role).flatMap(({ text }) =>
    text.lines.map(({ fragments }) =>
      fragments
        .filter(({ isBullet }) => !isBullet)
        .map((each) => each.text)
        .join(''),
    ),
  )

export const partsOf = (zip: Uint8Array) =>
  Object.fromEntries(Object.entries(unzipSync(zip)).map(([name, bytes]) => [name, strFromU8(bytes)]))
