import { z } from 'zod'
import type { Statement } from '../../../shared/report'
import type { Claim } from '../../../shared/span'
import { figuresOf, sameFigure } from '../../text/numbers'
import { oneLine } from '../../text/sentences'
import { readPrompt } from '../engine'
import { synthesize as selectSentences } from '../local/synthesize'
import type { Synthesis, SynthesisInput } from '../roles'
import type { Ask } from './client'

const Sentence = z.object({ text: z.string(), basedOn: z.array(z.string()) })
const Reply = z.object({
  takeaway: Sentence,
  themes: z.array(z.object({ theme: z.int(), headline: z.string(), points: z.array(Sentence) })),
})

const SUMMARY_CHARACTERS = 1000
const MAX_CITED = 2
const MAX_SUMMARIES_PER_THEME = 12

function figuresAreFrom(text: string, claims: Claim[]): boolean {
  const known = claims.flatMap((claim) => figuresOf(claim.text))
  return figuresOf(text).every((figure) => known.some((other) => sameFigure(figure, other)))
}

export async function synthesize(ask: Ask, input: SynthesisInput): Promise<Synthesis> {
  const sentences = new Map<string, Claim & { filename: string }>()
  const perTheme = Math.min(
    MAX_SUMMARIES_PER_THEME,
    Math.ceil(ask.partCharacters / input.themes.length / SUMMARY_CHARACTERS),
  )
  const themes = input.themes.map(({ theme, evidence }, at) => ({
    theme: at + 1,
    name: theme.name,
    summaries: evidence.slice(0, perTheme).map(({ filename, author, score, sentences: own }) => ({
      author,
      score,
      sentences: own.map((claim) => {
        const id = `s${sentences.size + 1}`
        sentences.set(id, { ...claim, filename })
        return { id, text: claim.text }
      }),
    })),
  }))
  const reply = await ask({
    role: 'reporter',
    system: readPrompt('report'),
    data: { kind: input.genre, question: input.question, themes },
    schema: Reply,
    maxTokens: 6000,
    effort: 'medium',
  })

  /** A sentence stands only on checked sentences that exist, and takes its citations and spans from them. */
  const grounded = ({ text, basedOn }: z.infer<typeof Sentence>): Statement[] => {
    const basis = basedOn.flatMap((id) => sentences.get(id.trim()) ?? [])
    if (basis.length === 0 || basis.length < basedOn.length || !text.trim() || !figuresAreFrom(text, basis)) return []
    return [
      {
        text: oneLine(text),
        spans: basis.flatMap((claim) => claim.spans),
        cites: [...new Set(basis.map((claim) => claim.filename))],
      },
    ]
  }
  const selected = selectSentences(input)
  return {
    takeaway: grounded(reply.takeaway)[0] ?? null,
    themes: selected.themes.map((fallback, at) => {
      const written = reply.themes.find(({ theme }) => theme === at + 1)
      const cited = new Set<string>()
      const points = (written?.points ?? [])
        .flatMap(grounded)
        .slice(0, 2)
        .filter(({ cites }) => {
          const fits = new Set([...cited, ...cites]).size <= MAX_CITED
          if (fits) for (const filename of cites) cited.add(filename)
          return fits
        })
      // Where nothing that the model wrote holds up, the checked sentences themselves are used.
      if (!written || points.length === 0) return fallback
      return {
        name: fallback.name,
        headline:
          written.headline.trim() && figuresAreFrom(written.headline, points) ? oneLine(written.headline) : null,
        points,
      }
    }),
  }
}
