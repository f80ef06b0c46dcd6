import type { DeckSource } from '../../shared/slides'
import type { CorpusRef, DeckPaths } from '../workspace/paths'
import { briefOf } from './draft/brief'
import { evidenceOf } from './draft/evidence'
import { readReport } from './draft/material/report'
import { planDeck } from './draft/plan'
import { reviewDeck } from './draft/review'
import { lineFor, renderSpec } from './draft/spec'
import { writeNarrative } from './draft/write-narrative'
import { slidesOfNarrative } from './draft/write-slides'

/** Title, takeaway, the chart of themes, three findings, open questions. */
const SLIDES = 7

/** The report as slides, by the offline drafter. Every sentence is a checked one, or is computed from the counts. */
export function reportSlides(
  corpus: CorpusRef,
  paths: DeckPaths,
  report: string,
): { spec: string; source: DeckSource } {
  const whole = readReport(corpus)
  const material = { ...whole, topics: whole.topics.filter(({ role }) => role === null || role === 'question') }
  const asked = { audience: 'People who have not read the report.', slides: SLIDES }
  const brief = briefOf(corpus.root, material.title, asked, [])
  const plan = planDeck(material, brief)
  const review = reviewDeck(plan, material, brief)
  const text = writeNarrative({ path: paths.source, plan, review, material, brief, company: [], engine: 'local' })
  const lines = plan.slides.map((slide) => lineFor(slide, plan.gaps))
  return {
    spec: renderSpec(paths.spec, brief, plan.takeaway?.text, lines, [report]),
    source: slidesOfNarrative({
      narrative: { path: paths.source, text },
      path: paths.source,
      evidence: evidenceOf(plan.slides),
      material,
      warn: () => {},
    }),
  }
}
