import type Anthropic from '@anthropic-ai/sdk'
import { decodeHTML } from 'entities'
import { type Problem, ProblemError } from '../../../shared/problem'
import type { Source } from '../../facts/source'
import { type ClaudeEngine, readPrompt } from '../engine'
import type { Send } from './client'
import { priceOf, worstCost } from './cost'

/** US dollars. Fetching a page costs only its tokens. */
export const SEARCH_PRICE = 0.01
export const WEB = { searches: 6, fetches: 3, pageTokens: 12_000, searchTokens: 5000, turns: 4, replyTokens: 6000 }

const TOOLS: Anthropic.ToolUnion[] = [
  { type: 'web_search_20260318', name: 'web_search', max_uses: WEB.searches, allowed_callers: ['direct'] },
  {
    type: 'web_fetch_20260318',
    name: 'web_fetch',
    max_uses: WEB.fetches,
    max_content_tokens: WEB.pageTokens,
    citations: { enabled: true },
    allowed_callers: ['direct'],
  },
]

export type Research = { pages: Source[]; warnings: Problem[] }

const webWarning = (cause: string): Problem => ({
  code: 'web.incomplete',
  cause,
  next: 'Claims that it would have settled are under Not checked. Check again later, or add the page as a source.',
})

/** Keeps only what the tools returned, so that neither a quotation nor an address can be the model's invention. */
function evidenceIn(blocks: Anthropic.ContentBlock[]): Research {
  const texts = new Map<string, Set<string>>()
  const fetched: string[] = []
  const errors = new Set<string>()
  const add = (url: string | undefined, text: string): void => {
    if (url && /^https?:\/\//i.test(url)) texts.set(url, (texts.get(url) ?? new Set<string>()).add(text))
  }
  for (const block of blocks) {
    if (block.type === 'web_search_tool_result' && !Array.isArray(block.content))
      errors.add(`A web search failed (${block.content.error_code}).`)
    else if (block.type === 'web_fetch_tool_result') {
      if (block.content.type !== 'web_fetch_result')
        errors.add(`A web page could not be fetched (${block.content.error_code}).`)
      else {
        const { url, content } = block.content
        fetched.push(url)
        if (content.source.type === 'text') add(url, content.source.data)
      }
    } else if (block.type === 'text')
      for (const citation of block.citations ?? []) {
        if (citation.type === 'web_search_result_location') add(citation.url, decodeHTML(citation.cited_text))
        else if (citation.type === 'page_location') add(fetched[citation.document_index], citation.cited_text)
      }
  }
  return {
    pages: [...texts].map(([file, parts]) => ({ file, text: [...parts].join('\n\n') })),
    warnings: [...errors].map(webWarning),
  }
}

/** Citations cannot be had together with structured output, so this call only gathers pages; the check is the next. */
export async function research(send: Send, engine: ClaudeEngine, claims: string[]): Promise<Research> {
  const model = engine.models.checker
  const question: Anthropic.MessageParam = {
    role: 'user',
    content: JSON.stringify({ claims: claims.map((text, at) => ({ claim: at + 1, text })) }),
  }
  const blocks: Anthropic.ContentBlock[] = []
  for (let turn = 1; ; turn++) {
    // A paused turn goes on when its content is sent back unchanged.
    const messages: Anthropic.MessageParam[] =
      turn === 1 ? [question] : [question, { role: 'assistant', content: [...blocks] }]
    const request = { model, max_tokens: WEB.replyTokens, system: readPrompt('check-web'), tools: TOOLS, messages }
    // What the tools return is read again at each later step of the turn.
    const steps = WEB.searches + WEB.fetches + 1
    const bytes =
      steps *
      (Buffer.byteLength(JSON.stringify(request)) + WEB.searches * WEB.searchTokens + WEB.fetches * WEB.pageTokens)
    const message = await send(request, {
      role: 'checker',
      maxCost: worstCost(priceOf(engine.prices, model), bytes, WEB.replyTokens) + WEB.searches * SEARCH_PRICE,
      surcharge: ({ usage }) => (usage.server_tool_use?.web_search_requests ?? 0) * SEARCH_PRICE,
    })
    if (message.stop_reason === 'refusal')
      throw new ProblemError({
        code: 'model.refusal',
        cause: `${model} declined to search the web for these claims.`,
        next: 'Check again without the web.',
      })
    blocks.push(...message.content)
    if (message.stop_reason === 'pause_turn' && turn < WEB.turns) continue
    const found = evidenceIn(blocks)
    if (message.stop_reason !== 'end_turn')
      found.warnings.push(webWarning('The web search was ended before it had finished.'))
    return found
  }
}
