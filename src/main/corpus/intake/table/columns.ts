import { ProblemError } from '../../../../shared/problem'
import { countWords } from '../../../text/words'
import type { ColumnChoice } from '../reader'
import type { Row } from './rows'

export type Columns = Partial<Record<keyof typeof KNOWN, string>> & {
  /** The text is Markdown from an issue tracker, where what looks like HTML is usually code. */
  isMarkdown: boolean
  /** The rows say who wrote and when, but hardly what. */
  isIndex: boolean
  /** Columns that are not read, though they hold much text. */
  alsoText: string[]
}

// In order of preference.
const KNOWN = {
  text: [
    'comment',
    'body',
    'text',
    'abstract',
    'comments',
    'commenttext',
    'textcomment',
    'content',
    'response',
    'message',
    'feedback',
    'description',
  ],
  id: ['documentid', 'commentid', 'id', 'number'],
  title: ['title', 'documenttitle', 'subject', 'headline'],
  author: ['organizationname', 'organization', 'organisation', 'authors', 'author', 'submitter'],
  date: ['posteddate', 'date', 'createdat', 'published', 'receiveddate'],
  url: ['htmlurl', 'link', 'url', 'documentdetail'],
  type: ['documenttype'],
  withdrawn: ['iswithdrawn', 'withdrawn', 'status'],
  attachments: [
    'attachmentfiles',
    'attachmenturls',
    'attachmentlinks',
    'attachmenturl',
    'attachments',
    'attachment',
    'files',
    'file',
    'filename',
  ],
  attachmentCount: ['attachmentcount', 'hasattachments', 'attachments'],
}
const COMMENT = /^(?:comment|commenttext|textcomment|generalcomment)$/
/** A docket's titles only say who sent the comment. */
const LABEL_ONLY = /^(?:anonymous )?(?:public )?(?:comment|submission)s? (?:from|on|by|submitted)\b/i

export const SUBMISSION = /submission|comment/i

export function isPlaceholder(value: string): boolean {
  return value.length < 5 && /^(?:n\/?a|null|none|-*)$/i.test(value)
}

const bare = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
const leaf = (name: string): string => bare(/\s/.test(name) ? name : (name.split('.').at(-1) ?? name))

export function sameColumn(name: string, wanted: string): boolean {
  return name === wanted || (bare(wanted) !== '' && (bare(name) === bare(wanted) || leaf(name) === bare(wanted)))
}

export function isKnownColumn(name: string): boolean {
  return [...KNOWN.text, ...KNOWN.id, ...KNOWN.title].includes(leaf(name))
}

function chosenColumn(names: string[], wanted: string): string {
  const found = names.find((name) => name === wanted) ?? names.find((name) => sameColumn(name, wanted))
  if (found) return found
  throw new ProblemError({
    code: 'input.column',
    cause: `There is no column "${wanted}". The columns are: ${names.slice(0, 60).join(', ')}.`,
    next: 'Name one of those.',
  })
}

/** The columns of some rows, those nearest the top of a nested record first. */
export function columnNames(sample: Row[]): string[] {
  const depth = (name: string): number => (/\s/.test(name) ? 1 : name.split('.').length)
  return [...new Set(sample.flatMap((row) => [...row.keys()]))].sort((a, b) => depth(a) - depth(b))
}

export function findColumns(sample: Row[], choice: ColumnChoice): Columns {
  const names = columnNames(sample)
  const values = new Map(
    names.map((name) => [
      name,
      sample.map((row) => row.get(name)?.trim() ?? '').filter((value) => !isPlaceholder(value)),
    ]),
  )
  const valuesOf = (name: string | undefined): string[] => values.get(name ?? '') ?? []
  const byLeaf = Map.groupBy(names, leaf)
  const known = (
    kind: keyof typeof KNOWN,
    accept = (name: string): boolean => valuesOf(name).length > 0,
  ): string | undefined => KNOWN[kind].flatMap((word) => byLeaf.get(word) ?? []).find(accept)
  const always = (): boolean => true
  const [title, author, type] = [
    known('title'),
    names.includes('user.login') ? 'user.login' : known('author'),
    known('type'),
  ]

  const wordsIn = (value: string): number =>
    /\s|[^\0-\u2e7f]/.test(value) && !LABEL_ONLY.test(value.length < 200 ? value : '')
      ? countWords(value.slice(0, 2000))
      : 0
  const prose = new Map(
    names.map((name) => [name, [...new Set(valuesOf(name))].reduce((sum, value) => sum + wordsIn(value), 0)]),
  )
  const proseIn = (name: string | undefined): number => prose.get(name ?? '') ?? 0
  const wordsEach = (name: string): number => proseIn(name) / Math.max(1, new Set(valuesOf(name)).size)
  const isIssues =
    names.includes('number') && names.includes('body') && names.some((name) => /^(?:html_)?url$/.test(name))
  const isDocket = valuesOf(type).some((value) => SUBMISSION.test(value))

  const guessText = (): string | undefined => {
    // In these exports the right column may be nearly empty, as when every comment is in an attachment.
    const comment = names.find((name) => COMMENT.test(leaf(name)))
    if (isIssues) return 'body'
    if (isDocket && comment) return comment
    const candidates = names.filter(
      (name) => name !== title && name !== author && !(isDocket && valuesOf(name).length < sample.length / 10),
    )
    const [wordiest] = candidates
      .filter((name) => wordsEach(name) >= 4 && !(isDocket && wordsEach(name) < 15))
      .sort((a, b) => proseIn(b) - proseIn(a))
    const isWords = (name: string): boolean => valuesOf(name).some((value) => /\p{L}/u.test(value))
    const named = known(
      'text',
      (name) => candidates.includes(name) && isWords(name) && proseIn(name) >= proseIn(wordiest) / 5,
    )
    return (
      named ??
      wordiest ??
      (title && !isDocket && wordsEach(title) >= 4
        ? title
        : known('text', (name) => !isDocket && valuesOf(name).length === 0))
    )
  }
  const text = choice.textColumn ? chosenColumn(names, choice.textColumn) : guessText()

  const isUnique = (name: string): boolean => name !== text && new Set(valuesOf(name)).size > sample.length * 0.8
  const namedLikeId = (name: string): boolean =>
    /(?:^|[^a-z])(?:id|ref|reference|key|no|nr|number)\.?$|#$/i.test(name) || /[a-z]I[dD]$/.test(name)
  const holdsCodes = (name: string): boolean =>
    sample.length > 2 && valuesOf(name).every((value) => /^\p{L}{1,12}[\w-]{0,30}\d$/u.test(value))
  // An issue tracker's `id` is internal; people know an issue by its number.
  const guessId = (): string | undefined =>
    isIssues
      ? 'number'
      : (known('id', (name) => valuesOf(name).length > 0 && !/^(?:user|author)\./.test(name)) ??
        names.filter(isUnique).find(namedLikeId) ??
        names.filter(isUnique).find(holdsCodes))
  const id =
    choice.idColumn === undefined
      ? guessId()
      : choice.idColumn === ''
        ? undefined
        : chosenColumn(names, choice.idColumn)
  return {
    text,
    id,
    title: title === text ? undefined : title,
    author,
    date: known('date'),
    url: known('url'),
    type,
    withdrawn: known('withdrawn', always),
    attachments: known('attachments', always),
    attachmentCount: known('attachmentCount', always),
    isMarkdown: isIssues,
    isIndex: !text || (text === title && !choice.textColumn),
    alsoText:
      choice.textColumn || isDocket || isIssues
        ? []
        : names.filter(
            (name) =>
              name !== text &&
              name !== title &&
              name !== author &&
              wordsEach(name) >= 8 &&
              proseIn(name) > proseIn(text) / 3,
          ),
  }
}
