import { existsSync } from 'node:fs'
import type { ItemDetail, ManifestItem } from '../../../shared/corpus'
import type { Range } from '../../../shared/span'
import { counted } from '../../../shared/wording'
import { partCharacters } from '../../agents/claude/limits'
import { type Engine, roleKey } from '../../agents/engine'
import type { TaskContext } from '../../jobs/protocol'
import { keyOf } from '../../text/hash'
import { spreadSample } from '../../text/random'
import { clipped, splitIntoParts } from '../../text/sentences'
import { readText, writeSafely } from '../../workspace/files'
import { type CorpusPaths, type CorpusRef, corpusPaths } from '../../workspace/paths'
import { readItemText, readManifest, spanFile } from '../files/items'
import { readRubric } from '../files/rubric'
import { judgedText } from '../files/scores'
import { loadSurvey, type Survey } from '../survey/survey'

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

function digestOf({ details, themes, subject }: Survey, textOf: (filename: string) => string): string {
  const scored = details.filter(({ status }) => status === 'scored')
  const excerpt = ({ filename }: ItemDetail): string => `  - "${clipped(textOf(filename), 260)}"`
  const themeLines = themes.flatMap(({ name }) => {
    const own = scored.filter(({ theme, group }) => theme === name && group === null)
    const typical = own.filter(({ novelty }) => (novelty ?? 0) < 3)
    return [
      `- ${name}: ${counted(scored.filter((detail) => detail.themes.includes(name)).length, 'item')}`,
      ...spreadSample(typical, 3).map(excerpt),
    ]
  })
  const letters = [...Map.groupBy(scored, ({ group }) => group)].flatMap(([group, copies]) =>
    group === null ? [] : [{ group, size: copies.length }],
  )
  const letterLines = letters
    .sort((a, b) => b.size - a.size)
    .slice(0, 8)
    .map(({ group, size }) => `- Sent ${size} times: "${clipped(textOf(group), 500)}"`)
  const lines = [
    '# Digest',
    '',
    `${counted(scored.length, 'item')}${subject ? `, many of them about ${subject}` : ''}.`,
    '',
    '## Common themes, with typical openings',
    '',
    ...themeLines,
  ]
  return `${[...lines, ...(letterLines.length > 0 ? ['', '## Form letters', '', ...letterLines] : [])].join('\n')}\n`
}

export function scorePlan(corpus: CorpusRef, engine: Engine, survey: Survey, renewDigest = false): ScorePlan {
  const paths: CorpusPaths = corpusPaths(corpus)
  const items = new Map(readManifest(paths).items.map((item) => [item.filename, item]))
  const itemOf = (filename: string): ManifestItem => items.get(filename) as ManifestItem
  const textOf = (filename: string): string => readItemText(paths, itemOf(filename))
  // The digest is part of every key. It stays as first written, or ten new items would have everything scored again.
  if (renewDigest || !existsSync(paths.digest)) writeSafely(paths.digest, digestOf(survey, textOf))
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
  return scorePlan(corpus, engine, loadSurvey(corpus, context.progress), renewDigest)
}
