import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { threadId } from 'node:worker_threads'
import type { z } from 'zod'
import { ProblemError } from '../../shared/problem'
import { decodeText } from '../text/decode'
import { onFirstUse } from '../text/lazy'
import { describeIssues, errorCode, toProblem } from './problems'

const TEMPORARY = /^\.winnow-(\d+)-[\d-]+\.tmp$/
let written = 0

export function isTemporary(name: string): boolean {
  return TEMPORARY.test(name)
}

export function orIfMissing<T, F>(read: () => T, fallback: F): T | F {
  try {
    return read()
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return fallback
    throw error
  }
}

export type WriteOptions = {
  /** Flush to the disk before the rename. Off only for files that can be made again from their source. */
  durable?: boolean
  mode?: number
}

/** Writes beside the target and renames, so that a reader or a crash sees the old file or the new, never half of one. */
export function writeSafely(
  path: string,
  content: string | Uint8Array,
  { durable = true, mode }: WriteOptions = {},
): void {
  const temporary = join(dirname(path), `.winnow-${process.pid}-${threadId}-${written++}.tmp`)
  const write = (): boolean => {
    fs.writeFileSync(temporary, content, { flush: durable, mode })
    return true
  }
  try {
    if (!orIfMissing(write, false)) {
      fs.mkdirSync(dirname(path), { recursive: true })
      write()
    }
    fs.renameSync(temporary, path)
  } catch (error) {
    if (fs.existsSync(temporary)) fs.rmSync(temporary)
    throw new ProblemError(toProblem(error, path))
  }
}

export function readBytes(path: string): Buffer | null {
  return orIfMissing(() => fs.readFileSync(path), null)
}

/** Leaves an identical file alone, so that its time stays true and sync tools stay quiet. */
export function writeIfChanged(path: string, content: string | Uint8Array, options?: WriteOptions): void {
  if (!readBytes(path)?.equals(Buffer.from(content))) writeSafely(path, content, options)
}

/** Reads a file that a person may have saved from any editor: any encoding, any line ends. */
export function readText(path: string): string | null {
  const bytes = readBytes(path)
  if (!bytes) return null
  const decoded = decodeText(bytes)
  if (decoded) return decoded.text.replace(/\r\n?/g, '\n')
  throw new ProblemError({
    code: 'input.binary',
    file: path,
    cause: 'This is not a text file.',
    next: 'Save it as plain text, then try again.',
  })
}

const jsonc = onFirstUse<typeof import('jsonc-parser')>('jsonc-parser')

/** For an unexpected token, the built-in parser does not say where. */
function firstFault(text: string): number | undefined {
  let found: number | undefined
  const onError = (_error: unknown, offset: number): never => {
    found = offset
    throw new SyntaxError('the rest need not be read')
  }
  try {
    jsonc().visit(text, { onError }, { disallowComments: true })
  } catch {
    // Nesting too deep for this reader ends here too, with no place found.
  }
  return found
}

export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1] ?? firstFault(text)
    const line = position === undefined ? '' : ` on line ${text.slice(0, Number(position)).split('\n').length}`
    const detail =
      error instanceof Error ? error.message.replace(/(?: in JSON)? at position.*/s, '').replace(/\s+/g, ' ') : ''
    throw new ProblemError({
      code: 'input.json',
      file,
      cause: `The JSON is broken${line}: ${detail}.`,
      next: 'Mend it there, or restore an earlier copy.',
    })
  }
}

export function readJson<S extends z.ZodType>(path: string, schema: S): z.output<S> | null {
  const text = readText(path)
  if (text === null) return null
  const parsed = schema.safeParse(parseJson(text, path))
  if (parsed.success) return parsed.data
  throw new ProblemError({
    code: 'input.invalid',
    file: path,
    cause: `A value is not what Winnow expects (${describeIssues(parsed.error)}).`,
    next: 'Correct it, or restore an earlier copy.',
  })
}

/** For files that Winnow can make again: one that is damaged counts as missing. */
export function readDerivedJson<S extends z.ZodType>(path: string, schema: S): z.output<S> | null {
  try {
    return readJson(path, schema)
  } catch (error) {
    if (error instanceof ProblemError) return null
    throw error
  }
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`
}

export function toJsonLines(values: unknown[]): string {
  return values.map((value) => `${JSON.stringify(value)}\n`).join('')
}

/** A line that a crash cut short is passed over, and so is one without the text in `holding`, which saves parsing it. */
export function readJsonLines<S extends z.ZodType>(path: string, schema: S, holding = ''): z.output<S>[] {
  return (readBytes(path)?.toString('utf8') ?? '').split('\n').flatMap((line) => {
    try {
      return line === '' || !line.includes(holding) ? [] : [schema.parse(JSON.parse(line))]
    } catch {
      return []
    }
  })
}

export function listFolder(folder: string): fs.Dirent[] {
  return orIfMissing(() => fs.readdirSync(folder, { withFileTypes: true }), [])
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return errorCode(error) === 'EPERM'
  }
}

/** Removes what a killed process left half written. */
export function sweepTemporaries(folder: string, { deep }: { deep: boolean }): void {
  for (const entry of listFolder(folder)) {
    const owner = TEMPORARY.exec(entry.name)?.[1]
    if (owner && !isRunning(Number(owner))) fs.rmSync(join(folder, entry.name), { force: true })
    else if (deep && entry.isDirectory()) sweepTemporaries(join(folder, entry.name), { deep })
  }
}
