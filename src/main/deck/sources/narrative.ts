import { Deck } from '../../../shared/slides'
import { escapeMarkdown } from '../../text/markdown'
import { describeIssues } from '../../workspace/problems'
import { agentBlockText, readNarrative } from '../narrative/read'
import { isSurelyOutline } from '../outline/marks'
import { lineAt, SourceError, type SourceReader } from '../source'

const IS_NARRATIVE = /^#{1,2}[ \t]+Presentation:|<!--\s*AGENT BLOCK\s*-->|^###[ \t]+Slide[ \t]+\d+[ \t]*:/im

export const reader: SourceReader = {
  name: 'narrative',
  format: 'html',
  matches: ({ path, text }) =>
    /\.(?:md|markdown|txt)$/i.test(path) &&
    IS_NARRATIVE.test(text?.replaceAll('\u00a0', ' ') ?? '') &&
    !isSurelyOutline(text ?? ''),
  read({ path, text: given }) {
    const text = given ?? ''
    const { deck, places, block, compromises } = readNarrative(path, text)
    const parsed = Deck.safeParse(deck)
    if (!parsed.success) {
      const at = Number(parsed.error.issues[0]?.path[1] ?? 0)
      const place = places[at] ?? { start: 0, end: 0 }
      throw new SourceError(path, [
        {
          ...place,
          severity: 'error',
          slide: at + 1,
          line: lineAt(text, place.start),
          message: describeIssues(parsed.error),
        },
      ])
    }
    return {
      deck: parsed.data,
      places,
      warnings: compromises,
      report({ file, format, laidOut: { scenes }, failed }) {
        const layouts = Map.groupBy(scenes, ({ type }) => type)
        const made = [
          ...compromises.map(
            ({ slide, message }) =>
              `Slide ${scenes.find(({ sourceIndex }) => sourceIndex + 1 === slide)?.number ?? slide}: ${message}.`,
          ),
          ...scenes
            .filter(({ part }) => part > 0)
            .map(({ number }) => `Slide ${number} continues the one before it, which did not fit.`),
        ]
        return [
          agentBlockText({
            skill: 'presentation-deck',
            ...block,
            mode: 'Slides',
            slide_count: scenes.length,
            output_format: format,
            file_path: file,
            postprocess_status: failed ? 'failed' : 'passed',
          }),
          `### Slide sequence\n\n${scenes.map(({ number, title }) => `${number}. ${escapeMarkdown(title)}`).join('\n')}`,
          `### Layouts used\n\n${[...layouts].map(([type, used]) => `- ${type}: ${used.map(({ number }) => number).join(', ')}`).join('\n')}`,
          `### Compromises\n\n${made.map((line) => `- ${line}`).join('\n') || 'None.'}\n`,
        ].join('\n\n')
      },
    }
  },
}
