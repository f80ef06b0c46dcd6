import { existsSync } from 'node:fs'
import type { ManifestItem } from '../../../shared/corpus'
import type { Range } from '../../../shared/span'
import { partCharacters } from '../../agents/claude/limits'
import { type Engine, roleKey } from '../../agents/engine'
import type { TaskContext } from '../../jobs/protocol'
import { keyOf } from '../../text/hash'
import { splitIntoParts } from '../../text/sentences'
import { readText, writeSafely } from '../../workspace/files'
import { type CorpusPaths, type CorpusRef, corpusPaths } from '../../workspace/paths'
import { readItemText, readManifest, spanFile } from '../files/items'
import { readRubric } from '../files/rubric'
import { judgedText } from '../files/scores'
import { groupItems } from '../survey/grouping'
import type { Survey } from '../survey/survey'
import { digestOf } from './corpus-digest'

/** One text for a model to score: an item, or one part of a long one. The worker reads the text itself. */
export type ScoreUnit = {
  key: string
  filename: string
  file: string
  title?: string
  note?: string
  added?: Range[]
  part: Range
  bytes: number
}
export type ScorePlan = { brief: { rubric: string; digest: string }; units: ScoreUnit[] }

export function scorePlan(
  corpus: CorpusRef,
  engine: Engine,
  survey: Pick<Survey, 'details' | 'genre'>,
  renewDigest = false,
): ScorePlan {
  const paths: CorpusPaths = corpusPaths(corpus)
  const items = new Map(readManifest(paths).items.map((item) => [item.filename, item]))
  const itemOf = (filename: string): ManifestItem => items.get(filename) as ManifestItem
  const textOf = (filename: string): string => readItemText(paths, itemOf(filename))
  // The digest is part of every key. It stays as first written, or ten new items would have everything scored again.
  if (renewDigest || !existsSync(paths.digest)) writeSafely(paths.digest, digestOf(survey.details, textOf))
  const brief = { rubric: readRubric(paths).text, digest: readText(paths.digest) ?? '' }
  const shared = keyOf(roleKey(engine, 'scorer'), brief)

  const units = survey.details.flatMap((detail): ScoreUnit[] => {
    if (detail.status !== 'scored' || detail.copyOf) return []
    const { filename, added } = detail
    const text = judgedText(textOf(filename), detail)
    const title = survey.genre === 'comment' ? undefined : itemOf(filename).title
    const parts = splitIntoParts(text, partCharacters(engine.name === 'local' ? {} : engine))
    return parts.map((part, at) => {
      const note =
        [added && 'What one sender added to a form letter.', parts.length > 1 && `Part ${at + 1} of ${parts.length}.`]
          .filter(Boolean)
          .join(' ') || undefined
      const content = text.slice(part.start, part.end)
      return {
        key: keyOf(shared, title, note, content),
        filename,
        file: spanFile(corpus.root, paths, itemOf(filename)),
        title,
        note,
        added,
        part,
        bytes: Buffer.byteLength(content),
      }
    })
  })
  return { brief, units }
}

export function planScoring(
  { corpus, engine, renewDigest }: { corpus: CorpusRef; engine: Engine; renewDigest: boolean },
  context: TaskContext,
): ScorePlan {
  const paths = corpusPaths(corpus)
  const grouped = groupItems(readManifest(paths).items, (item) => readItemText(paths, item), context.progress)
  return scorePlan(corpus, engine, grouped, renewDigest)
}
