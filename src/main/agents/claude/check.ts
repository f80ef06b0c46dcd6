import { z } from 'zod'
import { FaultKind, type Finding } from '../../../shared/facts'
import type { Span } from '../../../shared/span'
import type { CheckInput, CheckResult, Source } from '../../facts/source'
import { figuresOf, sameFigure } from '../../text/numbers'
import { oneLine, splitIntoParts } from '../../text/sentences'
import { locateQuote, spanAt } from '../../text/spans'
import { readPrompt } from '../engine'
import type { Ask } from './client'

// `kind` is a plain string here, because enum values may come back in another letter case.
const Reply = z.object({
  findings: z.array(
    z.object({
      claim: z.int(),
      kind: z.string(),
      explanation: z.string(),
      quote: z.string().nullable(),
      material: z.boolean(),
      correction: z.string().nullable(),
    }),
  ),
})

const DraftReply = Reply.extend({ support: z.array(z.object({ claim: z.int(), quote: z.string() })).default([]) })

/** For a draft: the texts to show, one a call, and a request for the passage that bears out each sound claim. */
export type DraftOptions = { parts: string[] }

export function checkerPrompt(checker: Finding['checker'], forDraft: boolean): string {
  const own = readPrompt(checker === 'A' ? 'check-errors' : 'check-context')
  return forDraft ? `${own}\n${readPrompt('check-draft')}` : own
}

function findQuote(sources: Source[], quote: string): Span | null {
  for (const { file, text } of sources) {
    const range = locateQuote(text, quote)
    if (range) return spanAt(file, text, range)
  }
  return null
}

/** A correction goes into the report unchecked, so it may not bring in a figure of its own. */
function inventsFigure(correction: string, known: string[]): boolean {
  const figures = known.flatMap(figuresOf)
  return figuresOf(correction).some((figure) => !figures.some((other) => sameFigure(figure, other)))
}

export async function check(
  ask: Ask,
  checker: Finding['checker'],
  { claims, sources }: CheckInput,
  draft?: DraftOptions,
): Promise<CheckResult> {
  const parts =
    draft?.parts ??
    sources.flatMap(({ text }) =>
      splitIntoParts(text, ask.partCharacters).map(({ start, end }) => text.slice(start, end)),
    )
  const findings: Finding[] = []
  const unsupportedIn = claims.map(() => new Set<number>())
  const support = claims.map((): Span[] => [])
  let droppedQuotes = 0

  for (const [part, source] of parts.entries()) {
    const reply = await ask<z.infer<typeof Reply> & Partial<z.infer<typeof DraftReply>>>({
      role: 'checker',
      system: checkerPrompt(checker, draft !== undefined),
      data: {
        part: parts.length > 1 ? `${part + 1} of ${parts.length}` : undefined,
        source,
        claims: claims.map(({ text }, at) => ({ claim: at + 1, text })),
      },
      schema: draft ? DraftReply : Reply,
      maxTokens: draft ? 8000 : 4000,
      effort: 'medium',
    })
    for (const { claim, quote } of reply.support ?? []) {
      const span = findQuote(sources, quote)
      if (span) support[claim - 1]?.push(span)
      else droppedQuotes++
    }
    for (const found of reply.findings) {
      const claim = found.claim - 1
      const claimText = claims[claim]?.text
      if (claimText === undefined) continue
      const kind = FaultKind.catch('context').parse(found.kind.trim().toLowerCase())
      const evidence = found.quote ? findQuote(sources, found.quote) : null
      if (found.quote && !evidence) droppedQuotes++
      if (kind === 'unsupported') unsupportedIn[claim]?.add(part)
      const correction = found.correction === null ? null : oneLine(found.correction)
      // With its quotation dropped a finding still holds the summary for a person, but may not rewrite it.
      const trusted =
        correction !== null &&
        (evidence !== null || correction === '') &&
        !inventsFigure(correction, [claimText, source])
      if (findings.some((other) => other.claim === claim && other.kind === kind && other.material === found.material))
        continue
      findings.push({
        checker,
        claim,
        kind,
        material: found.material,
        explanation: oneLine(found.explanation),
        evidence,
        correction: trusted ? correction : null,
      })
    }
  }
  // A claim is unsupported only if no part of the source supports it.
  return {
    findings: findings.filter(
      ({ kind, claim }) => kind !== 'unsupported' || unsupportedIn[claim]?.size === parts.length,
    ),
    droppedQuotes,
    ...(draft && { support }),
  }
}
