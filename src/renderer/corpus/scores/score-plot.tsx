import type { ReactNode } from 'react'
import { type RowFilter, scoreRoutes } from '../../../shared/api/scores'
import { counted } from '../../../shared/wording'
import { useQuery } from '../../engine/use-query'

type Props = { filter: RowFilter; selected: string | undefined; onCell(cell: RowFilter['cell']): void }

const SCORES = [1, 2, 3, 4, 5]
const place = (score: number): string => `${((score - 0.5) / 5) * 100}%`

/** A model's scores are whole numbers, and would pile up on 25 spots. Each is moved a little, always the same way. */
function spread(score: number, filename: string, salt: number): number {
  const hash = [...filename].reduce(
    (sum, letter) => Math.imul(sum ^ letter.charCodeAt(0), 0x9e3779b1) ^ (sum >>> 13),
    salt,
  )
  return Number.isInteger(score) ? score + ((hash >>> 8) / 2 ** 24 - 0.5) * 0.7 : score
}

export function ScorePlot({ filter, selected, onCell }: Props): ReactNode {
  const { data } = useQuery(scoreRoutes.plot, { ...filter, cell: undefined }, `corpus/${filter.corpus}`)
  const points =
    data?.points.toSorted((a, b) => Number(a.filename === selected) - Number(b.filename === selected)) ?? []
  return (
    <figure className="plot hint" aria-label="Novelty against substance. Choose a square to list its items.">
      <span className="plot-side">Novelty →</span>
      <div className="plot-area">
        <svg aria-hidden="true">
          {points.map(({ filename, novelty, substance }) => (
            <circle
              key={filename}
              className={filename === selected ? 'chosen' : undefined}
              cx={place(spread(substance, filename, 1))}
              cy={place(6 - spread(novelty, filename, 2))}
              r={filename === selected ? 5 : 2}
            />
          ))}
        </svg>
        {data?.cells.map(({ novelty, substance, count }) => {
          const isChosen = filter.cell?.novelty === novelty && filter.cell.substance === substance
          const label = `Novelty ${novelty}, substance ${substance}: ${counted(count, 'item')}`
          return (
            <button
              key={`${novelty}${substance}`}
              type="button"
              title={label}
              aria-label={label}
              aria-pressed={isChosen}
              style={{ gridRow: 6 - novelty, gridColumn: substance }}
              onClick={() => onCell(isChosen ? undefined : { novelty, substance })}
            />
          )
        })}
      </div>
      <div className="plot-foot">
        {SCORES.map((score) => (
          <span key={score}>{score}</span>
        ))}
        <span className="plot-name">Substance →</span>
      </div>
    </figure>
  )
}
