import { z } from 'zod'
import { ProblemError } from '../../shared/problem'
import type { VoiceFlag } from '../../shared/voice'
import { parseJson } from '../workspace/files'

const HasSlides = z.object({ slides: z.array(z.unknown()) })
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]/g
const CHARACTER = /\\u[0-9a-f]{4}|\\.|[\s\S]/gi

/** Where each slide's notes stand in the JSON, without their quotation marks. The JSON is known to be sound. */
function findNotes(json: string): { slide: number; start: number; written: string }[] {
  const found: { slide: number; start: number; written: string }[] = []
  const path: (string | number)[] = []
  let expectsKey = false
  for (const { 0: token, index } of json.matchAll(TOKEN)) {
    const last = path.at(-1)
    if (token === '{' || token === '[') path.push(token === '{' ? '' : 0)
    else if (token === '}' || token === ']') path.pop()
    else if (token === ',' && typeof last === 'number') path[path.length - 1] = last + 1
    else if (token[0] === '"' && expectsKey) path[path.length - 1] = String(JSON.parse(token))
    else if (token[0] === '"') {
      const [list, slide, field, line = 0, deeper] = path
      const isNotes = list === 'slides' && (field === 'notes' || field === 'speaker_notes')
      if (isNotes && typeof slide === 'number' && typeof line === 'number' && deeper === undefined)
        found.push({ slide: slide + 1, start: index + 1, written: token.slice(1, -1) })
    }
    expectsKey = token === '{' || (token === ',' && typeof last === 'string')
  }
  return found
}

/** The notes of a slides.json as one text. Flags map back to the JSON itself, so a revision changes no other byte. */
export function notesOf(json: string, file: string): { text: string; inFile(flag: VoiceFlag): VoiceFlag } {
  if (!HasSlides.safeParse(parseJson(json.replace(/^\uFEFF/, ' '), file)).success)
    throw new ProblemError({
      code: 'input.not-slides',
      file,
      cause: 'This JSON has no list of slides, so it has no speaker notes to check.',
      next: 'Name a slides.json, or a draft in Markdown or plain text.',
    })
  let text = ''
  const places: { offset: number; slide: number }[] = []
  for (const { slide, start, written } of findNotes(json)) {
    for (const { 0: character, index } of written.matchAll(CHARACTER)) {
      text += character.length > 1 ? JSON.parse(`"${character}"`) : character
      places.push({ offset: start + index, slide })
    }
    text += '\n'
    places.push({ offset: start + written.length, slide })
  }
  return {
    text,
    inFile(flag) {
      const { offset: start = 0, slide } = places[flag.start] ?? {}
      const end = places[flag.end]?.offset ?? start
      const revision = flag.revision === null ? null : JSON.stringify(flag.revision).slice(1, -1)
      return { ...flag, start, end, slide, text: json.slice(start, end), revision }
    },
  }
}
