import { readdirSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, delimiter, join } from 'node:path'
import { type Font, openSync } from 'fontkit'
import { compareText } from '../../text/hash'

export type OpenFont = { file: string; font: Font }

function fontFolders(): string[] {
  const { WINNOW_FONT_DIRS, WINDIR = 'C:\\Windows', LOCALAPPDATA = '' } = process.env
  if (WINNOW_FONT_DIRS !== undefined) return WINNOW_FONT_DIRS.split(delimiter)
  if (process.platform === 'win32') return [join(WINDIR, 'Fonts'), join(LOCALAPPDATA, 'Microsoft', 'Windows', 'Fonts')]
  if (process.platform === 'darwin')
    return [
      '/System/Library/Fonts',
      '/Library/Fonts',
      join(homedir(), 'Library', 'Fonts'),
      '/Applications/Microsoft PowerPoint.app/Contents/Resources/DFonts',
    ]
  return [
    '/usr/share/fonts',
    '/usr/local/share/fonts',
    join(homedir(), '.fonts'),
    join(homedir(), '.local', 'share', 'fonts'),
  ]
}

let files: string[] | undefined

export function fontFiles(): string[] {
  files ??= fontFolders().flatMap((folder) => {
    try {
      return readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((name) => /\.(?:ttf|otf|ttc)$/i.test(name))
        .sort(compareText)
        .map((name) => join(folder, name))
    } catch {
      return []
    }
  })
  return files
}

const opened = new Map<string, OpenFont[]>()

/** The fonts in a file. One that is damaged, or holds only bitmaps, has none. */
export function fontsIn(file: string): OpenFont[] {
  if (!opened.has(file))
    try {
      const found = openSync(file)
      const fonts = ('fonts' in found ? found.fonts : [found]).filter(
        (font) => font.familyName && ('glyf' in font || 'CFF ' in font) && !('sbix' in font) && !('COLR' in font),
      )
      opened.set(
        file,
        fonts.map((font) => ({ file, font })),
      )
    } catch {
      opened.set(file, [])
    }
  return opened.get(file) ?? []
}

export const squashed = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')

/** Opening every font would take seconds, so only files whose names begin like the family's are looked into. */
export function installedFamily(family: string): OpenFont[] {
  const name = squashed(family)
  const named = (length: number): string[] =>
    fontFiles().filter((file) => squashed(basename(file)).startsWith(name.slice(0, length)))
  const candidates = [name.length, 8, 4].map(named).find((found) => found.length > 0) ?? []
  return name === ''
    ? []
    : candidates
        .slice(0, 48)
        .flatMap(fontsIn)
        .filter(({ font }) => squashed(font.familyName ?? '') === name)
}
