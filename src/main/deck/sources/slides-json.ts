import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser'
import { Deck } from '../../../shared/slides'
import type { Range } from '../../../shared/span'
import { SLIDE_TYPE_NAMES } from '../layout/lay-out'
import { lineAt, SourceError, type SourceReader } from '../source'
import { isRecord, issueAt, type Path, suggestion, validate } from '../validate'

// Other tools write a chart's or a table's fields on the slide itself, and name some fields differently.
const NESTED = { chart: ['chart_kind', 'categories', 'series'], table: ['data', 'header_row'] }
const OTHER_NAMES = { speaker_notes: 'notes', headline: 'title', diagram: 'mermaid' }

function inOurShape(slide: unknown): unknown {
  if (!isRecord(slide)) return slide
  const shaped = { ...slide }
  for (const [name, fields] of Object.entries(NESTED)) {
    if (name in slide || !(String(fields[0]) in slide)) continue
    shaped[name] = Object.fromEntries(fields.map((field) => [field, slide[field]]))
    for (const field of fields) delete shaped[field]
  }
  for (const [other, ours] of Object.entries(OTHER_NAMES)) {
    if (typeof slide[other] !== 'string' || ours in slide) continue
    shaped[ours] = slide[other]
    delete shaped[other]
  }
  if (typeof slide.bullets === 'string') shaped.bullets = slide.bullets.split('\n').filter(Boolean)
  if (Array.isArray(slide.notes)) shaped.notes = slide.notes.join('\n')
  return shaped
}

const rangeOf = ({ offset, length }: Node): Range => ({ start: offset, end: offset + length })

const HINTS: Record<string, string> = {
  CommaExpected: 'a comma is missing before this',
  ColonExpected: 'a colon is missing',
  ValueExpected: 'a value is missing, or there is a comma too many',
  PropertyNameExpected: 'a name in double quotes is missing, or there is a comma too many',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  UnexpectedEndOfString: 'a closing quotation mark is missing',
  InvalidSymbol: 'text has to be in straight double quotes',
  InvalidEscapeCharacter: 'a backslash has to be doubled',
  EndOfFileExpected: 'there is more after the closing }',
}

function parse(text: string, file: string): Node {
  const errors: ParseError[] = []
  const broken = (hint: string, start: number, end: number): SourceError =>
    new SourceError(
      file,
      [{ severity: 'error', start, end, line: lineAt(text, start), message: `the JSON is broken: ${hint}` }],
      'input.json',
    )
  let tree: Node | undefined
  try {
    tree = parseTree(text, errors, { allowTrailingComma: false })
  } catch {
    throw broken('it is nested too deeply', 0, 0)
  }
  const [error] = errors
  if (tree && !error) return tree
  const code = error && text.trim() ? printParseErrorCode(error.error) : 'TheFileIsEmpty'
  throw broken(
    HINTS[code] ?? code.replace(/\B[A-Z]/g, ' $&').toLowerCase(),
    error?.offset ?? 0,
    (error?.offset ?? 0) + (error?.length ?? 0),
  )
}

export const reader: SourceReader = {
  name: 'slides-json',
  matches: ({ path, text }) => text !== null && /\.json$/i.test(path),
  read({ path: file, text }) {
    const tree = parse(text ?? '', file)
    const raw: unknown = getNodeValue(tree)
    const locate = (path: Path): Range | undefined => {
      const node =
        findNodeAtLocation(tree, path) ?? (path.length > 3 ? findNodeAtLocation(tree, path.toSpliced(2, 1)) : undefined)
      return node && rangeOf(node)
    }
    const where = { file, text: text ?? '', locate }
    const shaped = isRecord(raw) && Array.isArray(raw.slides) ? { ...raw, slides: raw.slides.map(inOurShape) } : raw
    const { value: deck, warnings } = validate(shaped, Deck, where)
    deck.slides.forEach(({ type }, at) => {
      if (!SLIDE_TYPE_NAMES.includes(type))
        warnings.push(
          issueAt(
            where,
            ['slides', at, 'type'],
            `"${type}" is not a known type, so the slide was laid out by what it holds.${suggestion(type, SLIDE_TYPE_NAMES)}`,
            'warning',
          ),
        )
    })
    return { deck, warnings, places: findNodeAtLocation(tree, ['slides'])?.children?.map(rangeOf) ?? [] }
  },
}
