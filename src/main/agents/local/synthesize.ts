import type { Genre, Theme } from '../../../shared/corpus'
import type { Statement } from '../../../shared/report'
import type { Claim } from '../../../shared/span'
import { capitalised } from '../../../shared/wording'
import { quantitiesOf, sourcesOf } from '../../corpus/survey/evidence'
import { quoted, splitFrame } from '../../text/frames'
import { clipped } from '../../text/sentences'
import { contentStems, countWords, coverage, stemOf } from '../../text/words'
import type { Evidence, Synthesis, SynthesisInput } from '../roles'
import { isMethod, leansBack, quotability } from './quotable'
import { speaksFor } from './speaks-for'
import { ARGUES, COMPLAINS, FINDS } from './summarize'

type Named = Pick<Evidence, 'filename' | 'author' | 'title'>

const OWN_SUBJECT = /^(?:The (?:comment|paper|issue|document)|(?:However, it|It))(?: also)? (?=\p{Ll}+s\b)/u
const LONGEST_NAME = 64
const LONGEST_ISSUE_TITLE = 110

function nameOf({ author, title = '' }: Named, genre: Genre): string | null {
  if (genre === 'comment') return author && author.length <= LONGEST_NAME && !/anonymous/i.test(author) ? author : null
  // An issue's title is its best statement, and a colon in it belongs to an error message.
  if (genre === 'issue') return title ? quoted(clipped(title, LONGEST_ISSUE_TITLE)) : null
  const short = [title, /^.{12,}?(?:\?|(?=: ))/.exec(title)?.[0]].find((each) => each && each.length <= LONGEST_NAME)
  return short ? quoted(short) : null
}

/** A summary's sentence, given a subject that makes sense outside its summary. `unnamed` is for an item with no name. */
export function standalone(claim: Claim, item: Named, genre: Genre, unnamed = `One ${genre}`): Statement {
  const subject = nameOf(item, genre) ?? unnamed
  const text = claim.text
    .replace(/^(?:However, it|It) (?:adds|goes on)\b/, 'It says')
    .replace(OWN_SUBJECT, () => `${subject} `)
  return { text, spans: claim.spans, cites: [item.filename] }
}

function coreOf({ text }: Claim): string {
  return capitalised(
    splitFrame(text)
      .core.replace(OWN_SUBJECT, 'We ')
      .replace(/^“(.*)”$/, '$1'),
  )
}

/** How well a checked sentence would speak for a theme, to a reader who sees nothing else of its item. */
export function merit(claim: Claim, evidence: Evidence, theme: Theme | undefined, genre: Genre): number {
  const core = coreOf(claim)
  const weights = new Map(theme?.terms)
  const stems = new Set(contentStems(core))
  const onTheme = [...stems].reduce((sum, stem) => sum + (weights.get(stem) ?? 0), 0) / (theme?.terms[0]?.[1] || 1)
  const unexplained = new Set(
    core
      .match(/(?<!\()\b\p{Lu}{2,}s?\b/gu)
      ?.filter((short) => !/^(?:US|USA|UK|EU|AI)$/.test(short) && !weights.has(stemOf(short.toLowerCase()))),
  )
  const says =
    genre === 'paper'
      ? FINDS.test(claim.text.replace(/^It reports/, ''))
      : (genre === 'issue' ? COMPLAINS : ARGUES).test(core)
  const sender = /^\p{Lu}\p{L}{4,}/u.exec(evidence.author ?? '')?.[0]
  const isAboutItself = genre === 'comment' && sender !== undefined && core.startsWith(sender)
  return (
    Math.min(2, onTheme) +
    2 * coverage(new Set(contentStems(theme?.name ?? '')), stems) +
    (evidence.theme === theme?.name ? 1.2 : 0) +
    0.3 * evidence.score +
    (says ? (genre === 'paper' ? 1.8 : 1) : 0) -
    (isMethod(claim.text) || isMethod(core) ? 2.5 : 0) +
    (quantitiesOf(core).length > 0 ? 0.9 : 0) +
    (sourcesOf(core).length > 0 ? 0.3 : 0) +
    quotability(core) -
    (onTheme < 0.3 ? 2 : 0) -
    (claim.text.endsWith('”') ? 0.4 : 0) -
    (leansBack(core) ? 4 : 0) -
    (isAboutItself ? 2.5 : 0) -
    0.7 * unexplained.size -
    Math.max(0, countWords(core) - 32) * 0.08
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
          each.sentences
            .filter((claim) => speaksFor(claim, each, theme))
            .map((claim) => ({
              each,
              claim,
              merit: merit(claim, each, theme, genre) - (cited.has(each.filename) ? 1.5 : 0),
            })),
        )
        .sort((a, b) => b.merit - a.merit)
      for (const { each, claim, merit: own } of ranked) {
        const stems = new Set(contentStems(splitFrame(claim.text).core))
        if (points.length === 2 || (points.length === 1 && own < (ranked[0]?.merit ?? 0) - 2.5)) break
        if (
          (points.length === 1 && quotability(coreOf(claim)) < -2) ||
          points.some(({ cites }) => cites.includes(each.filename)) ||
          said.some((other) => coverage(stems, other) > 0.45)
        )
          continue
        points.push(standalone(claim, each, genre, points[0]?.text.startsWith(`One ${genre} `) ? 'Another' : undefined))
        cited.add(each.filename)
        said.push(stems)
      }
      return { name: theme.name, headline: null, points }
    }),
  }
}
