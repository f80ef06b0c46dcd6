import type { BuiltDeck } from '../../shared/api/deck'
import { ProblemError } from '../../shared/problem'
import { Report } from '../../shared/report'
import type { DeckSource } from '../../shared/slides'
import { counted } from '../../shared/wording'
import { readOverview } from '../corpus/files/scores'
import { readDerivedJson, sweepTemporaries } from '../workspace/files'
import { writeGuarded, writeSealed } from '../workspace/guarded'
import { type CorpusRef, corpusPaths, deckPaths } from '../workspace/paths'
import { buildDeck } from './build'
import { reportSlides } from './report-slides'
import { isUntouchedJson, sealedJson } from './seals'

function specOf(slug: string, { title, slides }: DeckSource): string {
  const sections = [
    `# Deck spec: ${title}`,
    '## Audience\nColleagues who have not read the report.',
    `## The takeaway (one sentence)\n${slides[1]?.title}.`,
    `## Slide budget\n${counted(slides.length, 'slide')}.`,
    `## Slide-by-slide\n${slides.map((slide, at) => `${at + 1}. ${slide.title}`).join('\n')}`,
    `## Assets\n- ../../corpus/${slug}/corpus-report.md`,
    '## Notes constraints\n- Two or three sentences, made to be spoken.\n- No figure that is not in the report.',
  ]
  return `${sections.join('\n\n')}\n`
}

export async function deckFromReport({ corpus, force }: { corpus: CorpusRef; force: boolean }): Promise<BuiltDeck> {
  const report = readDerivedJson(corpusPaths(corpus).reportData, Report)
  if (!report)
    throw new ProblemError({
      code: 'input.no-report',
      file: `corpus/${corpus.slug}`,
      cause: 'This corpus has no report yet.',
      next: 'Run it to the end, then make the deck.',
    })
  const paths = deckPaths(corpus.root, corpus.slug)
  const source = reportSlides(corpus, report, readOverview(corpusPaths(corpus))?.themes ?? [])
  sweepTemporaries(paths.folder, { deep: true })
  const edited = [
    writeSealed(paths.spec, specOf(corpus.slug, source), force),
    writeGuarded(paths.source, sealedJson(source), { isUntouched: isUntouchedJson, force }),
  ]
  const built = await buildDeck({ ...corpus, force })
  return { ...built, warnings: [...edited.filter((warning) => warning !== null), ...built.warnings] }
}
