import type { Fault, Rule } from '../rule'
import type { SeenSlide } from '../subject'

const MOST_IN_A_ROW = 3

export const rule: Rule = {
  id: 'repeated-layout',
  severity: 'warning',
  check({ slides }) {
    const runs: SeenSlide[][] = []
    for (const slide of slides.filter(({ appendix, continues }) => !appendix && !continues)) {
      const run = runs.at(-1)
      if (run && slide.layout !== null && slide.layout === run[0]?.layout) run.push(slide)
      else runs.push([slide])
    }
    return runs
      .filter((run) => run.length > MOST_IN_A_ROW)
      .map(
        (run): Fault => ({
          slide: run[0]?.number ?? null,
          message: `Slides ${run[0]?.number} to ${run.at(-1)?.number} all have the same layout. Show one as a number, a chart, a quotation or a comparison.`,
        }),
      )
  },
}
