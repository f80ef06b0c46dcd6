import type { ReactNode } from 'react'
import type { Plot } from '../../shared/voice'

export function SmallPlot({ title, kind, bars }: Plot): ReactNode {
  const most = Math.max(...bars.map(({ value }) => value))
  return (
    <figure className="voice-plot">
      <figcaption className="hint">{title}</figcaption>
      <div className={kind} role="img" aria-label={bars.map(({ label, value }) => `${label}: ${value}`).join('; ')}>
        {bars.map(({ label, value }) => (
          <div key={label} title={`${label}: ${value}`}>
            <span className="name clip">{kind === 'columns' ? label.replace(/–.*/, '') : label}</span>
            <span className="track">
              <span style={{ [kind === 'columns' ? 'height' : 'width']: `${(100 * value) / most}%` }} />
            </span>
            {kind === 'bars' && <span className="figure">{value}</span>}
          </div>
        ))}
      </div>
    </figure>
  )
}
