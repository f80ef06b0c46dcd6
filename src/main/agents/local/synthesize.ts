import type { Genre, Theme } from '../../../shared/corpus'
import type { Statement } from '../../../shared/report'
import type { Claim } from '../../../shared/span'
import { quantitiesOf, sourcesOf } from '../../corpus/survey/evidence'
import { quoted, splitFrame } from '../../text/frames'
import { clipped } from '../../text/sentences'
import { contentStems, countWords, coverage } from '../../text/words'
import type { Evidence, Synthesis, SynthesisInput } from '../roles'
import { LEANS_BACK } from './retell'

/** A summary's sentence, given a subject that makes sense outside its summary. */
export function standalone(
  claim: Claim,
  { filename, author, title }: Pick<Evidence, 'filename' | 'author' | 'title'>,
  genre: Genre,
  isFirst: boolean,
): Statement {
  const { frame, core } = splitFrame(claim.text)
  const verb = /(argues|reports|finds|shows|concludes|notes|warns)/.exec(frame)?.[1] ?? 'says'
  const named =
    genre === 'comment'
      ? author && !/anonymous/i.test(author) && clipped(author, 60)
      : title && quoted(clipped(title, 90))
  const subject = named || (isFirst ? `One ${genre}` : 'Another')
  const text =
    frame === '' ? claim.text : frame.endsWith(': ') ? `${subject} says: ${core}` : `${subject} ${verb} that ${core}`
  return { text, spans: claim.spans, cites: [filename] }
}

function merit(claim: Claim, evidence: Evidence, theme: Theme, genre: Genre): number {
  const { frame, core } = splitFrame(claim.text)
  const weights = new Map(theme.terms)
  const stems = new Set(contentStems(core))
  const onTheme = [...stems].reduce((sum, stem) => sum + (weights.get(stem) ?? 0), 0)
  const named = coverage(new Set(contentStems(theme.name)), stems)
  const words = countWords(core)
  return (
    Math.min(2, 2.5 * onTheme) +
    1.5 * named +
    (evidence.theme === theme.name ? 0.7 : 0) +
    0.3 * evidence.score +
    (quantitiesOf(core).length > 0 ? 0.9 : 0) +
    (sourcesOf(core).length > 0 ? 0.3 : 0) +
    (genre === 'paper' && /finds|shows|concludes/.test(frame) ? 0.8 : 0) -
    (onTheme < 0.15 ? 2 : 0) -
    (frame.endsWith(': ') ? 0.6 : 0) -
    (LEANS_BACK.test(core.replace(/^“/, '')) ? 4 : 0) -
    Math.max(0, words - 32) * 0.08 -
    (words < 10 ? 1 : 0)
  )
}

/** Selects checked sentences and writes none of its own, so it has no takeaway or headline to give. */
export function synthesize({ genre, themes }: SynthesisInput): Synthesis {
  const cited = new Set<string>()
  const said: Set<string>[] = []
  return {
    takeaway: null,
    themes: themes.map(({ theme, evidence }) => {
      const points: Statement[] = []
      const ranked = evidence
        .flatMap((each) =>
          each.sentences.map((claim) => ({
            each,
            claim,
            merit: merit(claim, each, theme, genre) - (cited.has(each.filename) ? 1.5 : 0),
          })),
        )
        .sort((a, b) => b.merit - a.merit)
      for (const { each, claim, merit: own } of ranked) {
        const stems = new Set(contentStems(splitFrame(claim.text).core))
        if (points.length === 2 || (points.length === 1 && own < (ranked[0]?.merit ?? 0) - 2)) break
        if (
          points.some(({ cites }) => cites.includes(each.filename)) ||
          said.some((other) => coverage(stems, other) > 0.6)
        )
          continue
        points.push(standalone(claim, each, genre, points.length === 0))
        cited.add(each.filename)
        said.push(stems)
      }
      return { name: theme.name, headline: null, points }
    }),
  }
}
