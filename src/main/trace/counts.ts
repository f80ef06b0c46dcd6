import type { StanceCounts } from '../../shared/corpus'
import { percent } from '../../shared/wording'
import type { Records } from './records'

function sides(stances: StanceCounts): (number | string)[] {
  const sided = stances.for + stances.against + stances.mixed
  return [...Object.values(stances), sided, percent(stances.for, sided), percent(stances.against, sided)]
}

/** Every figure that Winnow has computed for a corpus, as text. Where `about` names themes, the other themes' are left out. */
export function countsOf(records: Records, slug: string, about: string): string {
  const [overview, report] = [records.overview(slug), records.report(slug)]
  if (!overview) return ''
  const { counts, stances, themes, groups } = overview
  const named = themes.filter(({ name }) => about.includes(name))
  const labels = Object.values(report?.labels ?? {})
  const unread = counts.stub + counts.unreadable
  const ofThemes = (named.length > 0 ? named : themes).flatMap((theme) => [
    theme.name,
    theme.items,
    theme.distinct,
    percent(theme.items, counts.scored),
    percent(theme.distinct, counts.distinct),
    ...sides(theme.stances),
  ])
  const general = [
    ...Object.values(counts),
    unread,
    percent(unread, counts.items),
    ...sides(stances),
    ...groups.slice(0, 10).map(({ size }) => size),
  ]
  const ofReport = [
    ...labels,
    labels.reduce((sum, count) => sum + count, 0),
    report?.themes.length,
    themes.length,
    report?.title,
    report?.engine,
    report?.themesNote,
    ...(report?.caveats ?? []),
  ]
  return [...ofThemes, ...general, ...ofReport].join('; ')
}
