import { statSync } from 'node:fs'
import { basename, extname } from 'node:path'
import { ProblemError } from '../../shared/problem'
import type { EngineName } from '../../shared/settings'
import type { CheckedFile, VoiceFlag } from '../../shared/voice'
import type { Engine } from '../agents/engine'
import { loadFile, readInput } from '../corpus/intake/read-file'
import type { TaskContext } from '../jobs/protocol'
import { readMemo } from '../memos/memo'
import { applyEdits, nextVersionPath } from '../memos/versions'
import { decodeText } from '../text/decode'
import { writeSafely } from '../workspace/files'
import { workspacePath } from '../workspace/paths'
import { toProblem } from '../workspace/problems'
import { checkText, checkWith, type DraftText } from './check'
import { readSaved } from './claude/saved'
import { formatOf, genreByName } from './draft'
import { requireProfile } from './profile/store'

type DraftFile = { root: string; file: string; genre?: string }

const isText = (file: string): boolean => formatOf(file) !== 'text' || /^(?:\.te?xt|)$/i.test(extname(file))

/** Line ends are left as they are, so that offsets index the file itself. */
async function textOf(file: string): Promise<string> {
  if (statSync(file).isDirectory())
    throw new ProblemError({
      code: 'input.folder',
      cause: 'This is a folder.',
      next: 'Name the drafts that are in it.',
    })
  const input = loadFile(file, basename(file))
  const decoded = isText(file) ? decodeText(input.bytes) : null
  if (decoded) return decoded.text
  const reading = await readInput(input)
  if (reading.kind === 'document') return reading.text
  throw new ProblemError({
    code: 'input.not-draft',
    cause: 'This file holds many records, and is not one draft.',
    next: 'Save the piece that you want checked as a file of its own.',
  })
}

async function readDraft({ root, file, genre }: DraftFile): Promise<DraftText> {
  const text = await textOf(file).catch((error) => {
    throw new ProblemError({ ...toProblem(error, file), file })
  })
  requireProfile(root)
  return { root, file, text, genre, format: formatOf(file), likelyGenre: genreByName(file) }
}

/** The keys of the flags that the user has dismissed at the desk, if the file is a draft of a memo. */
function dismissedIn({ root, file }: DraftFile): Set<string> {
  const slug = /^memos\/([^/]+)\/drafts\//.exec(workspacePath(root, file))?.[1]
  const dismissed = slug ? readMemo(root, slug).dismissed : []
  return new Set(dismissed.filter(({ check }) => check === 'voice').map(({ key }) => key))
}

export async function checkFile(
  { engine, ...input }: DraftFile & { engine: Engine },
  context: TaskContext,
): Promise<CheckedFile> {
  const draft = await readDraft(input)
  const checked = await checkText({ ...draft, engine }, context)
  let [line, passed] = [1, 0]
  const dismissed = dismissedIn(input)
  const flags = checked.flags
    .filter(({ key }) => !dismissed.has(key))
    .map((flag) => {
      line += draft.text.slice(passed, flag.start).split('\n').length - 1
      passed = flag.start
      return { ...flag, line }
    })
  return { file: input.file, ...checked, flags, dismissed: checked.flags.length - flags.length }
}

function chosen(file: string, id: string, flags: VoiceFlag[]): VoiceFlag {
  const flag = flags.find((each) => each.id === id.toLowerCase())
  if (flag && flag.revision !== null) return flag
  throw new ProblemError({
    code: 'usage.flag-id',
    file,
    ...(flag
      ? { cause: `Flag ${id} has no revision to accept.`, next: `${flag.advice} Nothing was saved.` }
      : {
          cause: `There is no flag ${id} in this text. The draft or the profile may have changed since it was checked.`,
          next: 'Check it again, and use the ids that you get. Nothing was saved.',
        }),
  })
}

/** Saves the accepted revisions as the next version. It asks no model: it makes only what a check has shown. */
export async function applyFlags({
  accept,
  engine,
  ...input
}: DraftFile & { accept?: string[]; engine: EngineName }): Promise<{
  file: string | null
  applied: string[]
  left: number
}> {
  const draft = await readDraft(input)
  const saved = readSaved(input.root, draft.text)
  if (engine === 'claude' && !saved && !accept)
    throw new ProblemError({
      code: 'usage.not-checked',
      file: input.file,
      cause: 'Claude has not checked this text as it now stands.',
      next: 'Run winnow voice check on it first, or add --engine local.',
    })
  const { flags: offline } = await checkWith(draft, async () => null)
  const withModel = saved ? (await checkWith(draft, async () => saved)).flags : offline
  const dismissed = dismissedIn(input)
  const shown = (engine === 'claude' ? withModel : offline).filter(({ key }) => !dismissed.has(key))
  const flags = accept
    ? [...new Set(accept.map((id) => chosen(input.file, id, [...shown, ...offline, ...withModel])))]
    : shown.filter(({ revision }) => revision !== null)
  if (flags.length === 0) return { file: null, applied: [], left: shown.length }

  const revised = applyEdits(
    draft.text,
    flags.map(({ start, end, revision }) => ({ start, end, replacement: revision ?? '' })),
  )
  // Of a Word file or a PDF only the text was read, so only text can be written.
  const file = nextVersionPath(isText(input.file) ? input.file : input.file.replace(/\.[^.]*$/, '.txt'), 'voiced')
  writeSafely(file, revised.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'))
  const applied = flags.map(({ id }) => id)
  return { file, applied, left: shown.filter(({ id }) => !applied.includes(id)).length }
}
