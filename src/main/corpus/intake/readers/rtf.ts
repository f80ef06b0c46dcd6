import iconv from 'iconv-lite'
import { extracted, type Reader, tidy } from '../reader'

const TOKEN = /\\([a-z]{1,32})(-?\d{1,10})? ?|\\'([0-9a-f]{2})|\\([^a-z])|([{}])|([^\\{}\r\n]+)/gi
const NOT_TEXT =
  /^(?:colortbl|stylesheet|info|pict|object|header[lrf]?|footer[lrf]?|fldinst|listtable|listoverridetable|xe|tc|deleted|nonshppict)$/
const CHARACTERS = new Map(
  Object.entries({
    par: '\n\n',
    sect: '\n\n',
    page: '\n\n',
    '\n': '\n\n',
    '\r': '\n\n',
    line: '\n',
    row: '\n',
    cell: '\t',
    tab: '\t',
    emdash: '—',
    endash: '–',
    lquote: '‘',
    rquote: '’',
    ldblquote: '“',
    rdblquote: '”',
    bullet: '•',
    emspace: ' ',
    enspace: ' ',
    '~': ' ',
    _: '-',
    '\\': '\\',
    '{': '{',
    '}': '}',
  }),
)
/** The code page of each `\fcharset` that has its own. */
const CODE_PAGES: Record<number, string> = {
  77: 'macroman',
  128: 'cp932',
  129: 'cp949',
  134: 'cp936',
  136: 'cp950',
  161: 'cp1253',
  162: 'cp1254',
  177: 'cp1255',
  178: 'cp1256',
  186: 'cp1257',
  204: 'cp1251',
  222: 'cp874',
  238: 'cp1250',
}

/** `fallback` is how many characters follow each `\u` for readers that do not know it. */
type Group = { into: string[] | null; hidden: boolean; fallback: number; font: number; inFontTable: boolean }

function rtfText(rtf: string): string {
  const [body, notes]: [string[], string[]] = [[], []]
  const fonts = new Map<number, string | undefined>()
  const outer: Group[] = []
  let group: Group = { into: body, hidden: false, fallback: 1, font: 0, inFontTable: false }
  let codePage = 'cp1252'
  let bytes = ''
  let toSkip = 0
  let footnotes = 0
  const write = (text: string): unknown => group.hidden || group.into?.push(text)
  const flush = (): void => {
    if (bytes !== '') write(iconv.decode(Buffer.from(bytes, 'latin1'), fonts.get(group.font) ?? codePage))
    bytes = ''
  }
  const control = (word: string, value: number): void => {
    if (word === 'u') {
      write(String.fromCharCode(value & 0xffff))
      toSkip = group.fallback
    } else if (word === 'uc') group.fallback = value
    else if (word === 'f') group.font = value
    else if (word === 'v') group.hidden = value !== 0
    else if (word === 'plain') group.hidden = false
    else if (word === 'fonttbl') Object.assign(group, { into: null, inFontTable: true })
    else if (word === 'fcharset' && group.inFontTable) fonts.set(group.font, CODE_PAGES[value])
    else if (word === 'ansicpg' && iconv.encodingExists(`cp${value}`)) codePage = `cp${value}`
    else if (word === 'footnote') {
      body.push(`[${++footnotes}]`)
      group.into = notes
      notes.push(`\n\n[${footnotes}] `)
    } else if (word === '*' || NOT_TEXT.test(word)) group.into = null
    else write(CHARACTERS.get(word) ?? '')
  }

  const tokens = new RegExp(TOKEN)
  for (let match = tokens.exec(rtf); match; match = tokens.exec(rtf)) {
    const [, word, value, hex, symbol, brace, text] = match
    const literal = hex ? String.fromCharCode(Number.parseInt(hex, 16)) : text
    if (literal !== undefined) {
      if (group.into) bytes += literal.slice(toSkip)
      toSkip = Math.max(0, toSkip - literal.length)
      continue
    }
    flush()
    toSkip = 0
    if (brace === '{') outer.push({ ...group })
    else if (brace) group = outer.pop() ?? group
    else if (word === 'bin') tokens.lastIndex += Math.max(0, Number(value ?? 0))
    else control(word ?? symbol ?? '', Number(value ?? 1))
  }
  flush()
  return tidy([...body, ...notes].join('').replace(/[\uf0b7\uf0a7]/g, '•'))
}

export const reader: Reader = {
  extensions: ['rtf'],
  label: 'RTF file',
  read({ bytes }) {
    const rtf = bytes.toString('latin1')
    if (!rtf.includes('{\\rtf')) throw new Error('no RTF header')
    return extracted(rtfText(rtf.slice(rtf.indexOf('{'))))
  },
}
