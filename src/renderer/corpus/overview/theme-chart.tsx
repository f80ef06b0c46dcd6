import type { ReactNode } from 'react'
import type { Overview, Stance, StanceCounts } from '../../../shared/corpus'
import { capitalised, counted, formatCount, listed } from '../../../shared/wording'
import { hrefOf } from '../../ui/place'
import { stanceNames } from '../scores/names'
import './theme-chart.css'

const ORDER: Stance[] = ['against', 'mixed', 'for', 'unclear']

function describe(stances: StanceCounts, overview: Overview): string {
  const parts = ORDER.filter((stance) => stances[stance] > 0)
  return listed(
    parts.map(
      (stance) =>
        `${formatCount(stances[stance])} ${stance === 'unclear' ? 'with ' : ''}${stanceNames(overview)[stance].toLowerCase()}`,
    ),
  )
}

function Legend({ overview }: { overview: Overview }): ReactNode {
  const { stances } = overview
  return (
    <ul className="theme-legend" aria-label="Positions in the whole corpus">
      {ORDER.filter((stance) => stances[stance] > 0).map((stance) => (
        <li key={stance}>
          <span data-stance={stance} />
          {stanceNames(overview)[stance]} <b>{formatCount(stances[stance])}</b>
        </li>
      ))}
    </ul>
  )
}

export function ThemeChart({ corpus, overview }: { corpus: string; overview: Overview }): ReactNode {
  const { themes, genre, stances, counts, question } = overview
  if (themes.length === 0) return null
  const most = Math.max(...themes.map(({ items }) => items))
  const hasSides = stances.unclear < counts.scored
  const hasCopies = themes.some(({ items, distinct }) => distinct < items)
  return (
    <section className="stack tight" aria-labelledby="themes-heading">
      <div>
        <h2 id="themes-heading">Themes</h2>
        <p className="hint">
          How many {genre}s raise each; one may raise several. Choose a theme to read them.
          {counts.noTheme > 0 && ` ${formatCount(counts.noTheme)} ${counts.noTheme === 1 ? 'has' : 'have'} no theme.`}
          {hasSides && question && ` Positions are on your question: “${question}”`}
        </p>
      </div>
      <div className="theme-chart" data-copies={hasCopies}>
        <div className="theme-head">
          {hasSides ? <Legend overview={overview} /> : <span />}
          <span aria-hidden>{capitalised(genre)}s</span>
          {hasCopies && (
            <span aria-hidden title="With each form letter counted once">
              Distinct
            </span>
          )}
        </div>
        <ul>
          {themes
            .toSorted((a, b) => b.items - a.items)
            .map(({ name, items, distinct, stances: own }) => {
              const label = `${name}: ${counted(items, genre)}${distinct < items ? `, ${formatCount(distinct)} distinct` : ''}${hasSides ? `; ${describe(own, overview)}` : ''}`
              return (
                <li key={name}>
                  <a href={hrefOf('corpus', corpus, 'scores', 'theme', name)} title={label}>
                    <span className="clip">{name}</span>
                    <span
                      className="theme-bar"
                      role="img"
                      aria-label={hasSides ? describe(own, overview) : counted(items, genre)}
                      style={{ width: `${(100 * items) / most}%` }}
                    >
                      {ORDER.filter((stance) => own[stance] > 0).map((stance) => (
                        <span key={stance} data-stance={hasSides ? stance : 'all'} style={{ flexGrow: own[stance] }} />
                      ))}
                    </span>
                    <span className="figure">{formatCount(items)}</span>
                    {hasCopies && <span className="figure theme-distinct">{formatCount(distinct)}</span>}
                  </a>
                </li>
              )
            })}
        </ul>
      </div>
    </section>
  )
}
