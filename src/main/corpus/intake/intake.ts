import { existsSync, rmSync } from 'node:fs'
import { basename, extname, join } from 'node:path'
import { z } from 'zod'
import { Drop } from '../../../shared/api/run'
import { type Problem, ProblemError } from '../../../shared/problem'
import { counted } from '../../../shared/wording'
import type { TaskContext } from '../../jobs/protocol'
import { sha256 } from '../../text/hash'
import { listFolder, readDerivedJson, sweepTemporaries, toJson, writeSafely } from '../../workspace/files'
import { type CorpusPaths, type CorpusRef, corpusPaths, workspacePath } from '../../workspace/paths'
import { toProblem } from '../../workspace/problems'
import { type Content, RawStore } from './raw-store'
import { loadFile, readInput } from './read-file'
import type { ColumnChoice, InputFile, RecordItem } from './reader'
import { textOf } from './readers/text'
import { type FoundFile, findFiles, isClutter } from './walk'

export type IntakeResult = { items: number; warnings: Problem[] }

type Intake = { store: RawStore; warnings: Problem[]; context: TaskContext }
type Read = { content: Content; problem?: Problem } | { records: RecordItem[]; notes: string[] }

const stemOf = (name: string): string => basename(name, extname(name))

/** A file that cannot be read is still an item, so that it is counted and never silently lost. */
async function readOrExplain(path: string, source: string, columns: ColumnChoice): Promise<Read> {
  let file: InputFile = { name: basename(source), bytes: Buffer.alloc(0) }
  try {
    file = loadFile(path, file.name)
    const reading = await readInput(file, columns)
    if (reading.kind === 'records') return reading
    const { kind: _kind, plain, text, ...facts } = reading
    return { content: { ...facts, bytes: file.bytes, text: plain ? undefined : text } }
  } catch (error) {
    const problem = { ...toProblem(error), file: source }
    if (problem.code === 'input.column') throw new ProblemError(problem)
    return { content: { bytes: file.bytes, unreadable: `${problem.cause} ${problem.next}` }, problem }
  }
}

function addRecords({ store, context }: Intake, source: string, records: RecordItem[]): void {
  const occurrences = new Map<string, number>()
  records.forEach(({ id: nativeId, text, ...facts }, at) => {
    context.progress({ done: at, total: records.length, activity: `Reading ${basename(source)}` })
    const id = nativeId ?? String(at + 1)
    // A position says nothing about which record this is in a later export, so without an id the text identifies it.
    const identity = nativeId ?? `#${sha256(text).slice(0, 12)}`
    const occurrence = (occurrences.get(identity) ?? 0) + 1
    occurrences.set(identity, occurrence)
    const key = occurrence === 1 ? identity : `${identity}#${occurrence}`
    store.add({ ...facts, name: `${id}.txt`, id, source, key, bytes: Buffer.from(text === '' ? '' : `${text}\n`) })
  })
}

async function addFiles(intake: Intake, files: FoundFile[], columns: ColumnChoice): Promise<void> {
  const unread: { file: FoundFile; content: Content; problem: Problem }[] = []
  const addDocument = ({ source }: FoundFile, content: Content): void =>
    intake.store.add({ ...content, name: basename(source), id: stemOf(source), source })
  for (const [done, file] of files.entries()) {
    intake.context.progress({ done, total: files.length, activity: 'Reading the files' })
    const read = await readOrExplain(file.path, file.source, columns)
    if ('records' in read) {
      addRecords(intake, file.source, read.records)
      for (const cause of read.notes)
        intake.warnings.push({
          code: 'source.partial',
          file: file.source,
          cause,
          next: 'The rest of the file was read.',
        })
    } else if (read.problem) unread.push({ file, content: read.content, problem: read.problem })
    else addDocument(file, read.content)
  }
  const first = unread[0]
  if (first && unread.length === files.length) {
    const others =
      files.length > 1 ? ` None of the other ${counted(files.length - 1, 'file')} could be read either.` : ''
    throw new ProblemError({ ...first.problem, cause: first.problem.cause + others })
  }
  for (const { file, content, problem } of unread) {
    addDocument(file, content)
    intake.warnings.push(problem)
  }
}

async function adoptHandPlaced({ store, warnings, context }: Intake, paths: CorpusPaths): Promise<void> {
  const names = store.handPlaced()
  for (const [done, name] of names.entries()) {
    context.progress({ done, total: names.length, activity: 'Reading changed files' })
    const path = join(paths.raw, name)
    const read = await readOrExplain(path, name, {})
    if ('content' in read) {
      store.adopt(name, stemOf(name), read.content)
      if (read.problem) warnings.push(read.problem)
      continue
    }
    const file = loadFile(path, name)
    store.adopt(name, stemOf(name), {
      bytes: file.bytes,
      text: read.records.map((record) => record.text).join('\n\n') || textOf(file).text,
    })
    if (read.records.length > 1) {
      warnings.push({
        code: 'source.table-in-raw',
        file: name,
        cause: `This table is in 00-raw, so its ${counted(read.records.length, 'row')} count as one item.`,
        next: 'To make each row an item, move it out and add it as a file.',
      })
    }
  }
}

/** Drops that a killed run had begun. Without them, half a corpus could pass for a whole one. */
function unfinishedDrops(paths: CorpusPaths, drop: Drop, warnings: Problem[]): Drop[] {
  const pending = (readDerivedJson(paths.pendingIntake, z.array(Drop)) ?? []).filter(
    (earlier) => earlier.inputs.join() !== drop.inputs.join(),
  )
  for (const file of pending.flatMap(({ inputs }) => inputs).filter((input) => !existsSync(input))) {
    warnings.push({
      code: 'source.interrupted',
      file,
      cause: 'Reading this was interrupted, and it is no longer there, so some of its items may be missing.',
      next: 'Add it again.',
    })
  }
  return pending.map((earlier) => ({ ...earlier, inputs: earlier.inputs.filter((input) => existsSync(input)) }))
}

function nothingToRead(file: string): ProblemError {
  return new ProblemError({
    code: 'input.empty',
    file,
    cause: 'There are no files to read here.',
    next: 'Choose a folder or a file that holds the comments, papers or issues.',
  })
}

export async function takeIn(
  { corpus, drop }: { corpus: CorpusRef; drop: Drop },
  context: TaskContext,
): Promise<IntakeResult> {
  const paths = corpusPaths(corpus)
  const warnings: Problem[] = []
  const isNew = !existsSync(paths.folder)
  const folders = listFolder(paths.raw).filter((entry) => entry.isDirectory() && !isClutter(entry.name))
  const drops = [
    ...unfinishedDrops(paths, drop, warnings),
    drop,
    { inputs: folders.map(({ name }) => join(paths.raw, name)) },
  ]
  const found = drops.map((each) => ({
    drop: each,
    files: findFiles(each.inputs, corpus.root, (problem) => warnings.push(problem)),
  }))
  if (drop.inputs.length > 0 && found.at(-2)?.files.length === 0) throw nothingToRead(drop.inputs.join(', '))

  sweepTemporaries(paths.folder, { deep: true })
  const intake: Intake = { store: new RawStore(paths), warnings, context }
  const toRead = found.filter(({ files }) => files.length > 0)
  if (toRead.length > 0) writeSafely(paths.pendingIntake, toJson(toRead.map((each) => each.drop)))
  try {
    for (const { drop: columns, files } of toRead) await addFiles(intake, files, columns)
  } catch (error) {
    // Input that was refused will be refused again; anything else is taken up by the next run.
    if (/^(?:input|source)\./.test(toProblem(error).code)) {
      if (intake.store.size > 0) intake.store.save()
      rmSync(isNew && intake.store.size === 0 ? paths.folder : paths.pendingIntake, { recursive: true, force: true })
    }
    throw error
  }
  await adoptHandPlaced(intake, paths)
  if (intake.store.size === 0) throw nothingToRead(workspacePath(corpus.root, paths.raw))
  intake.store.save()
  rmSync(paths.pendingIntake, { force: true })
  if (intake.store.replaced > 0) {
    warnings.push({
      code: 'source.replaced',
      cause: `A newer version replaced ${counted(intake.store.replaced, 'item')}.`,
      next: `The earlier text is kept in ${workspacePath(corpus.root, paths.replaced)}.`,
    })
  }
  return { items: intake.store.size, warnings }
}
