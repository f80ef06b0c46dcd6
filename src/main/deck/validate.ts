import { isNode, parseDocument } from 'yaml'
import { z } from 'zod'
import type { SourceIssue } from '../../shared/api/deck'
import type { Range } from '../../shared/span'
import { lineAt, SourceError } from './source'

// Holds a parsed file to its schema, and gives each fault its slide, field and place in the text.

export type Path = (string | number)[]
export type Located = { file: string; text: string; locate(path: Path): Range | undefined }
export type Validated<T> = { value: T; warnings: SourceIssue[] }

const MOST_ISSUES = 200
const OUR_KEYS = new Set(['$schema', 'winnow'])

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, at) => at)
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1]
    for (let j = 0; j < b.length; j++)
      next.push(Math.min((next[j] ?? 0) + 1, (row[j + 1] ?? 0) + 1, (row[j] ?? 0) + Number(a[i] !== b[j])))
    row = next
  }
  return row.at(-1) ?? 0
}

/** " Did you mean …?", or nothing where no name is near. */
export function suggestion(word: string, names: readonly string[]): string {
  const typed = word.toLowerCase().slice(0, 40)
  const away = (name: string): number =>
    Math.min(
      editDistance(typed, name),
      typed.length > 3 && name.length > 3 && (name.includes(typed) || typed.includes(name)) ? 2 : 99,
    )
  const [nearest] = names.toSorted((a, b) => away(a) - away(b))
  return nearest && away(nearest) <= Math.max(2, typed.length / 3) ? ` Did you mean "${nearest}"?` : ''
}

/** The object or array schema that this value is read by. */
function innerOf(schema: z.core.$ZodType, value: unknown): z.core.$ZodType | undefined {
  if (
    schema instanceof z.ZodOptional ||
    schema instanceof z.ZodDefault ||
    schema instanceof z.ZodNullable ||
    schema instanceof z.ZodLazy
  )
    return innerOf(schema.unwrap(), value)
  if (schema instanceof z.ZodPipe) return innerOf(schema.in instanceof z.ZodTransform ? schema.out : schema.in, value)
  if (schema instanceof z.ZodUnion)
    return innerOf(
      schema.options.find((option) =>
        option instanceof z.ZodObject && option.shape.type instanceof z.ZodLiteral
          ? isRecord(value) && option.shape.type.value === value.type
          : z.safeParse(option, value).success,
      ) ?? z.never(),
      value,
    )
  return schema
}

function findUnknownKeys(
  outer: z.core.$ZodType,
  value: unknown,
  path: Path,
  found: (path: Path, message: string) => void,
): void {
  if (typeof value !== 'object' || value === null) return
  const schema = innerOf(outer, value)
  if (schema instanceof z.ZodArray && Array.isArray(value))
    for (const [at, member] of value.entries()) findUnknownKeys(schema.element, member, [...path, at], found)
  else if (schema instanceof z.ZodObject && !schema.def.catchall)
    for (const [key, member] of Object.entries(value)) {
      if (Object.hasOwn(schema.shape, key)) findUnknownKeys(schema.shape[key], member, [...path, key], found)
      else if (!OUR_KEYS.has(key))
        found(
          [...path, key],
          `"${key}" is not a known key, so it was passed over.${suggestion(key, Object.keys(schema.shape))}`,
        )
    }
}

/** A key left empty means the same as no key. */
function dropNulls(value: unknown, depth = 0): unknown {
  if (depth > 60) return undefined
  if (Array.isArray(value)) return value.map((member) => dropNulls(member, depth + 1))
  if (!isRecord(value)) return value
  return Object.fromEntries(
    Object.entries(value)
      .filter(([, member]) => member !== null)
      .map(([key, member]) => [key, dropNulls(member, depth + 1)]),
  )
}

const KINDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a set of named fields',
  record: 'a set of named fields',
}

function explain(issue: z.core.$ZodIssue, found: unknown): string {
  const shown =
    found === undefined || (typeof found === 'object' && found !== null)
      ? ''
      : `, but found ${JSON.stringify(found).slice(0, 60)}`
  const choices =
    issue.code === 'invalid_value'
      ? issue.values
      : issue.code === 'invalid_union' && 'options' in issue && Array.isArray(issue.options)
        ? issue.options
        : null
  if (choices)
    return found === undefined
      ? `this is missing; give one of ${choices.join(', ')}`
      : `${JSON.stringify(found).slice(0, 60)} is not one of ${choices.join(', ')}.${suggestion(String(found), choices.map(String))}`
  if (issue.code === 'invalid_type')
    return found === undefined
      ? 'this is missing'
      : `${issue.message.startsWith('expected') ? issue.message : `expected ${KINDS[issue.expected] ?? issue.expected}`}${shown}`
  return (
    issue.message
      .replace(/^Too (?:small|big): /, '')
      .replace(
        /(?:number|array) to (be|have) ([<>])=/,
        (_all, verb: string, sign: string) => `it to ${verb} at ${sign === '<' ? 'most' : 'least'} `,
      ) + shown
  )
}

export function issueAt(
  { text, locate }: Located,
  path: Path,
  message: string,
  severity: SourceIssue['severity'],
): SourceIssue {
  const range = path
    .map((_, at) => path.slice(0, path.length - at))
    .reduce<Range | undefined>((found, each) => found ?? locate(each), undefined) ?? { start: 0, end: 0 }
  const slide = path[0] === 'slides' && typeof path[1] === 'number' ? path[1] + 1 : undefined
  const field = path
    .slice(slide ? 2 : 0)
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`))
    .join('')
    .replace(/^\./, '')
  return { ...range, severity, message, line: lineAt(text, range.start), slide, field: field || undefined }
}

export function validate<S extends z.ZodType>(raw: unknown, schema: S, where: Located): Validated<z.output<S>> {
  const value = dropNulls(raw)
  const warnings: SourceIssue[] = []
  findUnknownKeys(
    schema,
    value,
    [],
    (path, message) => warnings.length < MOST_ISSUES && warnings.push(issueAt(where, path, message, 'warning')),
  )
  const parsed = schema.safeParse(value)
  if (parsed.success) return { value: parsed.data, warnings }
  const errors = parsed.error.issues.slice(0, MOST_ISSUES).map((issue) => {
    const path = issue.path as Path
    const found = path.reduce<unknown>(
      (inner, step) => (inner as Record<string | number, unknown> | undefined)?.[step],
      value,
    )
    return issueAt(where, path, explain(issue, found), 'error')
  })
  throw new SourceError(where.file, [...errors, ...warnings])
}

export function readYamlSource<S extends z.ZodType>(text: string, file: string, schema: S): Validated<z.output<S>> {
  const document = parseDocument(text, { prettyErrors: false, merge: true })
  const broken = (message: string, [start, end]: [number, number]): SourceError =>
    new SourceError(
      file,
      [{ severity: 'error', start, end, file, line: lineAt(text, start), message: `the YAML is broken: ${message}` }],
      'input.yaml',
    )
  const [error] = document.errors
  if (error) throw broken(error.message, error.pos)
  const locate = (path: Path): Range | undefined => {
    const node = document.getIn(path, true)
    return isNode(node) && node.range ? { start: node.range[0], end: node.range[1] } : undefined
  }
  // Unquoted, `primary: #0B3C5D` is a comment to YAML. Dropping the colour silently would be the worst reading.
  const unquoted = /^[^#\n]*:[ \t]+(#[\da-f]{6})[ \t]*$/dim.exec(text)
  if (
    unquoted?.indices?.[1] &&
    !/^[^\n]*["'][^\n]*$/.test(unquoted[0]) &&
    /^[\s-]*[\w-]+:/.test(unquoted[0]) &&
    !/[|>][+-]?\n/.test(text.slice(0, unquoted.index))
  )
    throw broken(`${unquoted[1]} is read as a comment; put it in quotes`, unquoted.indices[1])
  let raw: unknown
  try {
    raw = document.toJS() ?? {}
  } catch (failure) {
    throw broken(failure instanceof Error ? failure.message : String(failure), [0, 0])
  }
  try {
    return validate(raw, schema, { file, text, locate })
  } catch (failure) {
    throw failure instanceof SourceError
      ? new SourceError(
          file,
          failure.issues.map((issue) => ({ ...issue, file })),
        )
      : failure
  }
}
