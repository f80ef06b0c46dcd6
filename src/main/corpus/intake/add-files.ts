import { type Problem, ProblemError } from '../../../shared/problem'
import { counted } from '../../../shared/wording'
import { toProblem } from '../../workspace/problems'
import { addRecords, joinIndex } from './add-records'
import { documentId, documentName, namedOwner } from './attachments/names'
import { type Intake, readCached, stepsOf, warnOfReading } from './context'
import type { Content } from './raw-store'
import { readInput } from './read-file'
import type { ColumnChoice, DocumentReading, InputFile, Reading, ReadOptions, RecordsReading } from './reader'
import { noTextColumn } from './table/rows'
import { type OpenedFile, openFile } from './unpack'
import type { FoundFile } from './walk'

const SLOW_TO_READ = /\.(?:pdf|png|jpe?g|tiff?|gif|webp|bmp)$/i

export function contentOf(bytes: Buffer, reading: DocumentReading): Content {
  return { bytes, facts: reading, text: reading.plain ? undefined : reading.text }
}

export function unreadContent(bytes: Buffer, { cause, next }: Problem): Content {
  return { bytes, facts: { unreadable: `${cause} ${next}` } }
}

/** Gives the problem instead of throwing it, when it is one of this file alone. */
export async function readOrExplain(
  intake: Intake,
  file: InputFile,
  options: ReadOptions,
): Promise<Reading | { kind: 'problem'; problem: Problem }> {
  try {
    // A spreadsheet that is attached to a comment is that comment's evidence, not a table of comments.
    if (SLOW_TO_READ.test(file.name) || namedOwner(file.name)) return await readCached(intake, file)
    return await readInput(file, { ...options, ...stepsOf(intake, file.name) })
  } catch (error) {
    const problem = toProblem(error)
    if (/^(?:source|input)\./.test(problem.code)) return { kind: 'problem', problem }
    throw error
  }
}

/** One drop, while its files are read. */
class Batch {
  private taken = 0
  private hasChosenColumn = false
  private readonly unread: Required<OpenedFile>[] = []
  private readonly lackingColumn: Required<OpenedFile>[] = []
  private readonly indexes: (OpenedFile & { reading: RecordsReading })[] = []

  constructor(private readonly intake: Intake) {}

  async add({ source, bytes, problem }: OpenedFile, columns: ColumnChoice): Promise<void> {
    if (problem) return void this.unread.push({ source, bytes, problem })
    if (this.intake.store.holds(source, bytes)) return void this.taken++
    const read = await readOrExplain(this.intake, { name: documentName(source), bytes }, { ...columns, streamed: true })
    if (read.kind === 'problem') {
      const list = read.problem.code === 'input.column' ? this.lackingColumn : this.unread
      return void list.push({ source, bytes, problem: { ...read.problem, file: source } })
    }
    if (read.kind === 'document') {
      this.addDocument(source, contentOf(bytes, read))
      warnOfReading(this.intake, source, read)
    } else {
      this.hasChosenColumn ||= read.tables !== undefined
      if (read.isIndex) return void this.indexes.push({ source, bytes, reading: read })
      addRecords(this.intake, source, read)
    }
    this.taken++
  }

  /** A file that cannot be read is still an item, so that it is counted and never silently lost. */
  async finish(inputs: string): Promise<void> {
    // A column that the user named need only be in one of the tables.
    if (this.lackingColumn[0] && !this.hasChosenColumn) throw new ProblemError(this.lackingColumn[0].problem)
    for (const { source, bytes } of this.lackingColumn) await this.add({ source, bytes }, {})
    for (const index of this.indexes) this.addIndex(index)

    const [first, ...others] = this.unread
    if (this.taken === 0 && !first) throw nothingToRead(inputs)
    if (
      this.taken === 0 &&
      first &&
      !this.unread.some(({ source }) => this.intake.store.size > 0 && namedOwner(documentName(source)))
    ) {
      const more = others.length > 0 ? ` None of the other ${counted(others.length, 'file')} could be read either.` : ''
      throw new ProblemError({ ...first.problem, cause: first.problem.cause + more })
    }
    for (const { source, bytes, problem } of this.unread) {
      this.addDocument(source, unreadContent(bytes, problem))
      this.intake.warnings.push(problem)
    }
  }

  private addIndex({ source, bytes, reading }: OpenedFile & { reading: RecordsReading }): void {
    if (!joinIndex(this.intake, source, reading)) {
      const [table] = reading.tables ?? []
      const needsNoText = reading.records.every((row) => row.withdrawn ?? row.attachmentUrls)
      if (!table?.textColumn && !needsNoText)
        return void this.unread.push({
          source,
          bytes,
          problem: { ...noTextColumn(table?.columns ?? []).problem, file: source },
        })
      addRecords(this.intake, source, reading)
    }
    this.taken++
  }

  private addDocument(source: string, content: Content): void {
    const name = documentName(source)
    this.intake.store.add({ name, id: documentId(name), source }, content)
  }
}

export function nothingToRead(file: string): ProblemError {
  return new ProblemError({
    code: 'input.empty',
    file,
    cause: 'There are no files to read here.',
    next: 'Choose a folder or a file that holds the comments, papers or issues.',
  })
}

export async function addFiles(intake: Intake, files: FoundFile[], columns: ColumnChoice): Promise<void> {
  const batch = new Batch(intake)
  for (const [done, found] of files.entries()) {
    for await (const file of openFile(found)) {
      intake.context.progress({ done, total: files.length, activity: 'Reading the files' })
      await batch.add(file, columns)
    }
  }
  await batch.finish(files[0]?.source ?? '')
}
