import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { Drop } from '../../../shared/api/run'
import type { Problem } from '../../../shared/problem'
import { counted } from '../../../shared/wording'
import type { TaskContext } from '../../jobs/protocol'
import { decodeText } from '../../text/decode'
import { listFolder, readDerivedJson, sweepTemporaries, toJson, writeSafely } from '../../workspace/files'
import { type CorpusPaths, type CorpusRef, corpusPaths, workspacePath } from '../../workspace/paths'
import { outcomeOf, toProblem } from '../../workspace/problems'
import { addFiles, contentOf, nothingToRead, readOrExplain, unreadContent } from './add-files'
import { joinAttachments } from './attachments/join'
import { DOCUMENT_ID, documentId, namedOwner } from './attachments/names'
import { type Intake, warnOfReading } from './context'
import { RawStore } from './raw-store'
import { loadFile } from './read-file'
import { findFiles, isClutter } from './walk'

export type IntakeResult = { items: number; warnings: Problem[] }

async function adoptHandPlaced(intake: Intake): Promise<void> {
  const { store, paths, warnings, context } = intake
  const names = store.handPlaced()
  for (const [done, name] of names.entries()) {
    context.progress({ done, total: names.length, activity: 'Reading changed files' })
    const loaded = await outcomeOf(() => loadFile(join(paths.raw, name), name))
    const bytes = loaded.ok ? loaded.value.bytes : Buffer.alloc(0)
    const read = loaded.ok
      ? await readOrExplain(intake, loaded.value, {})
      : { kind: 'problem' as const, problem: loaded.problem }
    if (read.kind === 'problem') {
      store.adopt(name, documentId(name), unreadContent(bytes, read.problem))
      warnings.push({ ...read.problem, file: name })
    } else if (read.kind === 'document') {
      store.adopt(name, documentId(name), contentOf(bytes, read))
      warnOfReading(intake, name, read)
    } else {
      const text =
        read.records
          .map((record) => record.text)
          .join('\n\n')
          .trim() ||
        (decodeText(bytes)?.text ?? '')
      store.adopt(name, documentId(name), { bytes, text, facts: {} })
      if (read.records.length > 1)
        warnings.push({
          code: 'source.table-in-raw',
          file: name,
          cause: `This table is in 00-raw, so its ${counted(read.records.length, 'row')} count as one item.`,
          next: 'To make each row an item, move it out and add it as a file.',
        })
    }
  }
}

/** The agency's notice is no comment as a PDF, or as a row of a second file, either. */
function setAsideNotices({ store, paths }: Intake): void {
  const ids = new Set(store.leftOut.map(({ id }) => id).filter((id) => DOCUMENT_ID.test(id)))
  if (ids.size === 0) return
  for (const item of store.all()) {
    if (ids.has(item.origin.key ?? namedOwner(item.filename)?.id ?? ''))
      store.remove(item, join(paths.leftOut, item.filename))
  }
}

function closingWarnings({ root, paths, store, guessedEncodings, scans }: Intake): Problem[] {
  const guesses = [...guessedEncodings].map(([encoding, [file, ...others]]) => ({
    code: 'source.encoding',
    file,
    cause: `This file${others.length > 0 ? `, like ${counted(others.length, 'other')},` : ''} does not say how its letters are encoded, and was read as ${encoding}.`,
    next: 'If accents look wrong, save it as UTF-8 and add it again.',
  }))
  const replaced = {
    code: 'source.replaced',
    cause: `A newer version replaced ${counted(store.replaced, 'item')}.`,
    next: `The earlier text is kept in ${workspacePath(root, paths.replaced)}.`,
  }
  const recognised = {
    code: 'source.ocr',
    file: scans[0],
    cause: `This file${scans.length > 1 ? `, like ${counted(scans.length - 1, 'other')},` : ''} is wholly or partly a scan, and was read by OCR.`,
    next: 'Check a figure against the original before you quote it.',
  }
  return [...guesses, ...(scans.length > 0 ? [recognised] : []), ...(store.replaced > 0 ? [replaced] : [])]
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
  const intake: Intake = {
    root: corpus.root,
    paths,
    store: new RawStore(paths),
    warnings,
    guessedEncodings: new Map(),
    scans: [],
    context,
  }
  const toRead = found.filter(({ files }) => files.length > 0)
  if (toRead.length > 0) writeSafely(paths.pendingIntake, toJson(toRead.map((each) => each.drop)))
  try {
    for (const { drop: columns, files } of toRead) await addFiles(intake, files, columns)
  } catch (error) {
    // What was read is kept, with where it came from.
    if (toProblem(error).code === 'run.cancelled' && intake.store.size > 0) intake.store.save()
    // Input that was refused will be refused again; anything else is taken up by the next run.
    if (/^(?:input|source)\./.test(toProblem(error).code)) {
      if (intake.store.size > 0) intake.store.save()
      rmSync(isNew && intake.store.size === 0 ? paths.folder : paths.pendingIntake, { recursive: true, force: true })
    }
    throw error
  }
  await adoptHandPlaced(intake)
  setAsideNotices(intake)
  await joinAttachments(intake)
  if (intake.store.size === 0) throw nothingToRead(workspacePath(corpus.root, paths.raw))
  intake.store.save()
  rmSync(paths.pendingIntake, { force: true })
  return { items: intake.store.size, warnings: [...warnings, ...closingWarnings(intake)] }
}
