import type { ReactNode } from 'react'
import type { Overview } from '../../../shared/corpus'
import { formatCount } from '../../../shared/wording'
import { hrefOf } from '../../ui/place'

export function ThemeChart({ corpus, overview: { themes, genre } }: { corpus: string; overview: Overview }): ReactNode {
  if (themes.length === 0) return null
  const most = Math.max(...themes.map(({ distinct }) => distinct))
  return (
    <section className="stack tight">
      <div>
        <h2>Themes</h2>
        <p className="hint">Distinct {genre}s that raise each. Choose one to read them.</p>
      </div>
      <ul className="theme-chart">
        {themes.map(({ name, distinct }) => (
          <li key={name}>
            <a href={hrefOf('corpus', corpus, 'scores', 'theme', name)}>
              <span className="clip">{name}</span>
              <span className="theme-bar" style={{ width: `${(100 * distinct) / most}%` }} />
              <span className="figure">{formatCount(distinct)}</span>
            </a>
          </li>
        ))}
      </ul>
    </section>
  )
}
