import { z } from 'zod'
import { Genre, ItemDetail, type ManifestItem } from '../../../shared/corpus'
import { justify } from '../../agents/local/justify'
import { scoreLocally } from '../../agents/local/score'
import { readDerivedJson, readJsonLines, toJson, toJsonLines, writeSafely } from '../../workspace/files'
import { type CorpusRef, corpusPaths, scratchPath } from '../../workspace/paths'
import { surveyKey } from '../basis'
import { readItemText, readManifest } from '../files/items'
import { type Rubric, readRubric } from '../files/rubric'
import { judgedText } from '../files/scores'
import { DocumentReader, type Vocabulary } from './documents'
import { groupItems, type Report } from './grouping'
import { parseQuestion, type Question } from './stance/question'
import { stancesOf } from './stance/stances'
import { findThemes } from './themes/find-themes'

const Header = z.object({
  key: z.string(),
  items: z.int(),
  genre: Genre,
  subject: z.string().nullable(),
  themes: z.array(z.object({ name: z.string(), terms: z.array(z.tuple([z.string(), z.number()])) })),
})

/** All that text analysis can tell of a corpus: status, form letters, themes, stance, and the `local` scores. */
export type Survey = Omit<z.infer<typeof Header>, 'key' | 'items'> & { details: ItemDetail[] }

/** Whether a fair share of the corpus uses most of the words of the thing that the question names. */
function isOnSubject({ thing }: Question, vocabulary: Vocabulary): boolean {
  const isCommon = (stem: string): boolean =>
    (vocabulary.documentCounts[vocabulary.find(stem) ?? -1] ?? 0) >= vocabulary.documents / 10
  return thing.filter(isCommon).length * 2 > thing.length
}

/** Copies take the verdict on their letter. One with an addition keeps its own scores, and also raises the letter's themes. */
export function shareWithCopies(details: ItemDetail[]): void {
  const byName = new Map(details.map((detail) => [detail.filename, detail]))
  for (const detail of details) {
    const letter = detail.group === null ? undefined : byName.get(detail.group)
    if (!letter || letter === detail) continue
    if (detail.copyOf) {
      const { status, reason, novelty, substance, justification, engine } = letter
      Object.assign(detail, { status, reason, novelty, substance, justification, engine })
    }
    detail.themes = [...new Set([...detail.themes, ...letter.themes])]
    detail.theme = detail.themes[0] ?? null
    if (detail.stance === 'unclear') detail.stance = letter.stance
  }
}

export function survey(
  items: ManifestItem[],
  textOf: (item: ManifestItem) => string,
  rubric: Rubric,
  report: Report = () => {},
): Survey {
  const { details, voices, genre } = groupItems(items, textOf, report)

  const question = parseQuestion(rubric.question)
  const reader = new DocumentReader(genre, question)
  const { vocabulary } = reader
  const documents = voices.map(({ item, text, detail }, done) => {
    report({ done, total: voices.length, activity: 'Weighing each item' })
    // A comment's title only says who sent it; a paper's or an issue's says what it is about.
    const title = genre === 'comment' ? undefined : item.title
    return reader.read({ text: judgedText(text, detail), title, id: item.id })
  })
  report({ done: 0, total: 0, activity: 'Finding themes' })
  const { themes, raised, subject } = findThemes(documents, vocabulary)
  const scores = scoreLocally(
    documents.map((document, at) => ({
      document,
      copies: voices[at]?.copies ?? 1,
      hasTheme: (raised[at]?.length ?? 0) > 0,
    })),
    vocabulary,
    rubric,
  )

  // Papers and issues take no sides, and other documents only on a question.
  const hasSides = genre === 'comment' || (genre === 'document' && question !== null)
  const stances = stancesOf(
    documents.map(({ leaning }) => leaning),
    question,
    question !== null && isOnSubject(question, vocabulary),
  )

  voices.forEach(({ detail, copies }, at) => {
    report({ done: at, total: voices.length, activity: 'Scoring' })
    const [document, measured] = [documents[at], scores[at]]
    if (!document || !measured) return
    detail.themes = (raised[at] ?? []).flatMap((theme) => themes[theme]?.name ?? [])
    detail.theme = detail.themes[0] ?? null
    detail.stance = (hasSides && stances[at]) || 'unclear'
    detail.novelty = measured.novelty
    detail.substance = measured.substance
    detail.justification = justify(
      document,
      measured,
      { copies, isAddition: detail.added !== undefined, theme: detail.theme },
      vocabulary,
    )
    detail.engine = 'local'
  })
  shareWithCopies(details)
  return {
    genre,
    subject,
    themes,
    details,
  }
}

const cachePath = ({ root, slug }: CorpusRef, name: string): string => scratchPath(root, 'cache', slug, name)

/** The survey of the corpus as it now is, from the cache when nothing that it depends on has changed. */
export function loadSurvey(corpus: CorpusRef, report?: Report): Survey {
  const paths = corpusPaths(corpus)
  const key = surveyKey(paths)
  const header = readDerivedJson(cachePath(corpus, 'survey.json'), Header)
  const cached = header?.key === key ? readJsonLines(cachePath(corpus, 'survey.jsonl'), ItemDetail) : []
  if (header && cached.length === header.items && header.key === key) return { ...header, details: cached }

  const fresh = survey(readManifest(paths).items, (item) => readItemText(paths, item), readRubric(paths), report)
  const { details, ...rest } = fresh
  // The header is emptied first, so that a crash between the writes cannot pair an old key with new lines.
  writeSafely(cachePath(corpus, 'survey.json'), '{}', { durable: false })
  writeSafely(cachePath(corpus, 'survey.jsonl'), toJsonLines(details), { durable: false })
  writeSafely(cachePath(corpus, 'survey.json'), toJson({ key, items: details.length, ...rest }), { durable: false })
  return fresh
}

/** Fills the cache, for a run that has time to spare while it waits on a model. */
export function prepareSurvey(corpus: CorpusRef, { progress }: { progress: Report }): void {
  loadSurvey(corpus, progress)
}
