import { ProblemError } from '../../../../shared/problem'
import { spreadSample } from '../../../text/random'
import { countWords } from '../../../text/words'
import { type ColumnChoice, unreadable } from '../reader'
import type { Row } from './rows'

export type Columns = { text: string } & Partial<Record<'id' | 'title' | 'author' | 'date' | 'url', string>>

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
  url: ['htmlurl', 'link', 'url'],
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

export function findColumns(rows: Row[], choice: ColumnChoice): Columns {
  const sample = spreadSample(rows, 500)
  const names = [...new Set(sample.flatMap((row) => [...row.keys()]))].sort(
    (a, b) => a.split('.').length - b.split('.').length,
  )
  const valuesOf = (name: string): string[] =>
    sample.map((row) => row.get(name)?.trim() ?? '').filter((value) => value !== '')
  const prose = new Map(
    names.map((name) => [
      name,
      [...new Set(valuesOf(name))].reduce(
        (sum, value) => sum + (/\s|[^\0-\u2e7f]/.test(value) ? countWords(value) : 0),
        0,
      ),
    ]),
  )
  const known = (
    kind: keyof typeof KNOWN,
    accept: (name: string) => boolean = (name) => valuesOf(name).length > 0,
  ): string | undefined => KNOWN[kind].flatMap((word) => names.filter((name) => leaf(name) === word)).find(accept)

  const wordiest = names.toSorted((a, b) => (prose.get(b) ?? 0) - (prose.get(a) ?? 0))[0] ?? ''
  const most = prose.get(wordiest) ?? 0
  const text = choice.textColumn
    ? chosenColumn(names, choice.textColumn)
    : (known('text', (name) => (prose.get(name) ?? 0) >= most / 5) ??
      (most >= 4 * new Set(valuesOf(wordiest)).size && most > 0 ? wordiest : known('text')))
  if (!text) {
    throw unreadable(
      'no-text',
      `No column holds text to read. The columns are: ${names.slice(0, 40).join(', ') || 'none'}.`,
      'Name the right one with --text-column, or add the file that has the text.',
    )
  }

  const looksLikeId = (name: string): boolean => {
    const values = valuesOf(name)
    return (
      name !== text &&
      /(?:^|[^a-z])(?:id|ref|reference|key|no|nr|number)$|[a-z]Id$/i.test(name) &&
      new Set(values).size > sample.length * 0.8
    )
  }
  // An issue tracker's `id` is internal; people know an issue by its number.
  const issueNumber = names.includes('number') && names.includes('html_url') ? 'number' : undefined
  const id = choice.idColumn
    ? chosenColumn(names, choice.idColumn)
    : (issueNumber ?? known('id') ?? names.find(looksLikeId))
  const title = known('title')
  return {
    text,
    id,
    title: title === text ? undefined : title,
    author: known('author'),
    date: known('date'),
    url: known('url'),
  }
}
