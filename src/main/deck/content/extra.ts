import { z } from 'zod'
import type { SourceIssue } from '../../../shared/api/deck'
import { FreeElement } from '../../../shared/slide-elements'
import { keyOf } from '../../text/hash'
import { Recent } from '../recent'
import { SourceError } from '../source'
import { isRecord, type Validated, validate } from '../validate'
import { type Outcome, runRender } from './sandbox'

const MOST_CHARACTERS = 1_000_000
const Returned = z.object({ elements: z.array(FreeElement).max(2000) })

// The preview reads the deck at every keystroke. A failure is not kept: a busy machine may have caused it.
const runs = new Recent<{ outcome?: Outcome }>(300)

function failure(file: string, script: string, fault: string, line = 1): SourceError {
  const lines = script.split('\n')
  const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0)
  const end = start + (lines[line - 1]?.length ?? 0)
  const issue: SourceIssue = { severity: 'error', file, line, start, end, message: `the script failed: ${fault}` }
  return new SourceError(file, [issue], 'input.script')
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json)
  } catch {
    // A script can replace JSON.stringify.
    return null
  }
}

/** The elements that a slide's `content-extra.js` returns, held to the same rules as those in its `content.yaml`. */
export async function extraElements(
  file: string,
  script: string,
  slide: unknown,
  style: unknown,
): Promise<Validated<FreeElement[]>> {
  if (script.length > MOST_CHARACTERS) throw failure(file, '', `it is over ${MOST_CHARACTERS / 1e6} MB long`)
  const run = runs.get(keyOf(script, slide, style), () => ({}))
  const outcome = run.outcome ?? (await runRender(script, [slide, style]))
  if ('fault' in outcome) throw failure(file, script, outcome.fault, outcome.line)
  run.outcome = outcome
  const returned = parsed(outcome.json)
  const elements = isRecord(returned) ? ('type' in returned ? [returned] : returned.elements) : returned
  const start = Math.max(0, script.search(/\brender\b/))
  const line = script.slice(0, start).split('\n').length
  if (!Array.isArray(elements)) throw failure(file, script, 'render has to return a list of elements', line)
  // `wanted && { … }` leaves false in a list.
  const { value, warnings } = validate({ elements: elements.flat().filter(Boolean) }, Returned, {
    file,
    text: script,
    locate: () => ({ start, end: start + 'render'.length }),
  })
  return { value: value.elements, warnings }
}
