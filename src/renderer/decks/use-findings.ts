import type { Problem } from '../../shared/problem'
import { capitalised } from '../../shared/wording'
import type { StudioFinding } from './findings'
import { draftRuns } from './use-drafting'
import type { Preview } from './use-preview'

const ofDeck = ({ cause, next }: Problem): StudioFinding => ({
  severity: 'warning',
  where: 'The deck',
  message: `${cause} ${next}`,
})

/** All that is known to be wrong with the deck, errors first. */
export function useFindings(deck: string, preview: Preview): StudioFinding[] {
  const drafting = draftRuns.use()[deck]?.warnings.filter(({ code }) => !/^(?:output\.|draft\.gap)/.test(code)) ?? []
  const inSource = preview.issues.map(({ severity, slide, field, line, message, start, file }): StudioFinding => {
    const at = preview.good?.slides.findIndex(({ sourceIndex }) => sourceIndex + 1 === slide) ?? -1
    const where = [at >= 0 && `slide ${at + 1}`, field, file?.replace(`decks/${deck}/`, ''), `line ${line}`]
      .filter(Boolean)
      .join(', ')
    return {
      severity,
      where: capitalised(where),
      message: capitalised(message.replace(/(?<![.?])$/, '.')),
      slide: at < 0 ? undefined : at + 1,
      offset: !file || preview.files.includes(file) ? start : undefined,
      file,
    }
  })
  const checked = (preview.good?.findings ?? []).map(
    ({ severity, slide, message }): StudioFinding => ({
      severity,
      message,
      where: slide === null ? 'The deck' : `Slide ${slide}`,
      slide: slide ?? undefined,
    }),
  )
  const general = [...(preview.good?.warnings ?? []), ...drafting].map(ofDeck)
  return [...inSource, ...checked, ...general].sort(
    (a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'),
  )
}
