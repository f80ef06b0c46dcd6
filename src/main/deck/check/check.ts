import { existsSync, statSync } from 'node:fs'
import { basename, extname, join } from 'node:path'
import type { CheckOptions, DeckCheck, DeckFinding } from '../../../shared/api/deck-check'
import { ProblemError } from '../../../shared/problem'
import { counted } from '../../../shared/wording'
import type { Engine } from '../../agents/engine'
import { loadFile } from '../../corpus/intake/read-file'
import type { TaskContext } from '../../jobs/protocol'
import { decodeText } from '../../text/decode'
import { traceDeck } from '../../trace/deck'
import { Records } from '../../trace/records'
import { listFolder, writeSafely } from '../../workspace/files'
import { writeSealed } from '../../workspace/guarded'
import { toProblem } from '../../workspace/problems'
import { loadDeck, sourceOf } from '../load'
import { LIMITS, readOfficeFile } from '../ooxml/archive'
import { presentationFrom } from '../ooxml/presentation'
import { slideNumbers } from '../output'
import type { LaidOutDeck } from '../scene'
import { describeIssue } from '../source'
import { applyRules } from './apply-rules'
import { expectationsOf } from './expectations'
import { subjectOf } from './laid-out'
import { renderCheck } from './report'
import type { Edit } from './rule'
import type { SeenDeck, Subject } from './subject'

/** Its paths are absolute. `engine` is given with `vision`. */
export type CheckJob = Omit<CheckOptions, 'engine'> & { root: string; engine?: Engine } & (
    | { file: string }
    | { deck: string; source?: string }
  )

type Opened = { subject: Subject; laidOut?: LaidOutDeck; remarks: DeckFinding[] }

const FORMATS: Record<string, SeenDeck['format']> = {
  '.html': 'html',
  '.htm': 'html',
  '.pdf': 'pdf',
  '.pptx': 'pptx',
  '.ppt': 'pptx',
  '.potx': 'pptx',
  '.ppsx': 'pptx',
  '.pptm': 'pptx',
}

async function seeBuilt(file: string, format: SeenDeck['format']): Promise<SeenDeck> {
  const bytes = format === 'pptx' ? readOfficeFile(file, LIMITS.deckBytes) : loadFile(file, basename(file)).bytes
  const broken = (message: string): SeenDeck => ({ format, slides: [], images: [], faults: [{ slide: null, message }] })
  if (format === 'html') {
    const text = decodeText(bytes)?.text
    return text === undefined
      ? broken('This is not an HTML page: it is not text.')
      : (await import('./read/html')).seeHtml(file, text)
  }
  const see = format === 'pdf' ? (await import('./read/pdf')).seePdf : (await import('./read/pptx')).seePptx
  try {
    // It holds the file to the limits, and says what the file is if it is no presentation.
    if (format === 'pptx') await presentationFrom(bytes, file)
    const seen = await see(bytes)
    return seen.slides.length + seen.faults.length > 0 ? seen : broken('It has no slides.')
  } catch (error) {
    const { code = '', cause, next } = error instanceof ProblemError ? error.problem : {}
    if (/^input\.(?:damaged|not-a-presentation)$/.test(code)) return broken(`${cause} ${next}`)
    const isLocked =
      Object(error).name === 'PasswordException' || bytes.includes(Buffer.from('EncryptedPackage', 'utf16le'))
    if (code && !isLocked) throw error
    if (isLocked)
      throw new ProblemError({
        code: 'source.locked',
        file,
        cause: 'This file needs a password, so it cannot be checked.',
        next: 'Save a copy without the password, then check that.',
      })
    return broken(
      `It cannot be opened: it is damaged, was cut short, or is not a ${format.toUpperCase()} file. Build or save it again.`,
    )
  }
}

async function open(root: string, file: string): Promise<Opened> {
  const format = FORMATS[extname(file).toLowerCase()]
  if (format) return { subject: { ...(await seeBuilt(file, format)), ...expectationsOf(root, file) }, remarks: [] }
  const loaded = await loadDeck({ root, source: file })
  const outputSlide = (slide: number | undefined): number | null =>
    loaded.scenes.find(({ sourceIndex }) => sourceIndex + 1 === slide)?.number ?? null
  const remarks = loaded.read.warnings.map(
    (issue): DeckFinding => ({
      slide: outputSlide(issue.slide),
      rule: 'source',
      severity: 'warning',
      message: describeIssue({ ...issue, slide: undefined }),
    }),
  )
  const claims = traceDeck(new Records(root), loaded.source, loaded.read.deck).map((claim) => ({
    ...claim,
    slide: outputSlide(claim.slide) ?? undefined,
  }))
  return { subject: { ...subjectOf(root, loaded.source, loaded), claims }, laidOut: loaded, remarks }
}

function countSlideFolders(folder: string): number {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new ProblemError({
      code: 'input.missing',
      file: folder,
      cause: 'There is no such content folder.',
      next: 'Name the folder that holds slide-001, slide-002 and so on.',
    })
  const inner = existsSync(join(folder, 'content')) ? join(folder, 'content') : folder
  return listFolder(inner).filter((entry) => entry.isDirectory() && /^slide-\d+$/i.test(entry.name)).length
}

/** From the end, so that no edit moves the place of another. */
function edited(text: string, edits: Edit[]): string {
  return edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text)
}

/** In the encoding that the page was saved in, which is the one that it declares. */
async function saveMended(file: string, text: string): Promise<void> {
  const { bytes } = loadFile(file, basename(file))
  const { default: iconv } = await import('iconv-lite')
  const addBOM = [0xef, 0xfe, 0xff].includes(bytes[0] ?? 0)
  writeSafely(file, iconv.encode(text, decodeText(bytes)?.encoding ?? 'utf-8', { addBOM }))
}

export async function checkDeck(job: CheckJob, context: TaskContext): Promise<DeckCheck> {
  const { root, deliveryContext, visualMode, contentDir } = job
  const file = 'file' in job ? job.file : await sourceOf({ root, slug: job.deck, source: job.source })
  if (job.report && (job.report === file || !/\.(?:md|markdown|txt)$/i.test(job.report)))
    throw new ProblemError({
      code: 'usage.flag',
      file: job.report,
      cause: 'The report needs a Markdown file of its own.',
      next: 'Name one, as in --report check.md.',
    })
  const contentFolders = contentDir === undefined ? undefined : countSlideFolders(contentDir)
  const look = async (): Promise<Opened> => {
    const opened = await open(root, file).catch((error: unknown) => {
      throw new ProblemError(toProblem(error, file))
    })
    return {
      ...opened,
      subject: { ...opened.subject, delivery: deliveryContext ?? opened.subject.delivery, visualMode, contentFolders },
    }
  }
  let { subject, laidOut, remarks } = await look()
  const count = subject.slides.at(-1)?.number ?? 0
  const chosen = job.slides === undefined || count === 0 ? null : new Set(slideNumbers(job.slides, count))
  const isChosen = ({ slide }: { slide: number | null }): boolean => slide === null || (chosen?.has(slide) ?? true)

  const mends = job.fix
    ? applyRules(subject)
        .filter(isChosen)
        .flatMap(({ slide, rule, mend }) => (mend ? [{ slide, rule, ...mend }] : []))
    : []
  if (subject.html && mends.length > 0) {
    await saveMended(
      file,
      edited(
        subject.html.text,
        mends.flatMap(({ edits }) => edits),
      ),
    )
    subject = (await look()).subject
  }
  const numbers = subject.slides.map(({ number }) => number).filter((slide) => isChosen({ slide }))
  const seen =
    job.vision !== false && job.engine && numbers.length > 0
      ? await (await import('./vision')).lookAtSlides(
          { file, subject, laidOut, numbers, engine: job.engine, wish: job.vision === true ? '' : job.vision },
          context,
        )
      : []
  const findings = [...applyRules(subject).map(({ mend: _, ...finding }) => finding), ...remarks, ...seen]
    .filter(isChosen)
    .sort((a, b) => (a.slide ?? 0) - (b.slide ?? 0))
  const errors = findings.filter(({ severity }) => severity === 'error')
  const result: DeckCheck = {
    status: errors.length > 0 ? 'failed' : 'passed',
    file,
    slides: numbers.length,
    fixes_applied: mends.map(({ slide, rule, did }) => ({ slide, rule, message: did })),
    warnings: findings.filter(({ severity }) => severity === 'warning'),
    errors,
    notes: [
      contentFolders !== undefined &&
        contentFolders < subject.slides.length &&
        `The content folder has ${counted(contentFolders, 'slide')}, and the deck ${subject.slides.length}.`,
      job.fix && subject.format !== 'html' && 'Nothing was changed: --fix mends only HTML.',
      subject.format === 'html' &&
        'Where things lie on a page cannot be told from HTML. Check the deck’s source for overlap and margins.',
    ].filter((note) => note !== false),
  }
  if (!job.report) return result
  const kept = writeSealed(job.report, renderCheck(result))
  return kept
    ? { ...result, notes: [...result.notes, `${basename(job.report)}: ${kept.cause}`] }
    : { ...result, report: job.report }
}
