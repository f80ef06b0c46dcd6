import { useVirtualizer } from '@tanstack/react-virtual'
import { ArrowDown, ArrowUp, SearchX } from 'lucide-react'
import { type ReactNode, useEffect, useRef, useState } from 'react'
import { type Row, type RowFilter, type RowSort, scoreRoutes } from '../../../shared/api/scores'
import { counted } from '../../../shared/wording'
import { useQuery } from '../../engine/use-query'
import { stepKeys, useKeys } from '../../ui/keys'
import { Empty, ProblemNotice, Waiting } from '../../ui/notice'
import { Score } from '../score'
import { STATUS_NAMES } from './names'

const ROW_HEIGHT = 32
const STEP = 80
const COLUMNS: [RowSort['by'], string][] = [
  ['filename', 'Item'],
  ['novelty', 'Novelty'],
  ['substance', 'Substance'],
  ['rank', 'Why'],
  ['theme', 'Theme'],
  ['copies', 'Copies'],
]

type Props = { filter: RowFilter; selected: string | undefined; onSelect(filename: string): void }

function Cells({ row, onSelect }: { row: Row; onSelect(): void }): ReactNode {
  return (
    <>
      <td>
        <button type="button" className="clip" title={row.title ?? row.filename} onClick={onSelect}>
          {row.filename}
        </button>
      </td>
      <td>
        {row.status === 'scored' ? (
          <Score value={row.novelty} name="Novelty" />
        ) : (
          <span className="badge">{STATUS_NAMES[row.status]}</span>
        )}
      </td>
      <td>
        <Score value={row.substance} name="Substance" />
      </td>
      <td className="clip">{row.reason}</td>
      <td className="clip soft">{row.theme}</td>
      <td className="figure">{row.copies > 1 && row.copies}</td>
    </>
  )
}

/** Holds only the rows around those on screen, so its size does not depend on the corpus's. */
export function ScoreTable({ filter, selected, onSelect }: Props): ReactNode {
  const [sort, setSort] = useState<RowSort>({ by: 'rank', reversed: false })
  const [offset, setOffset] = useState(0)
  const { data, problem, isSlow } = useQuery(
    scoreRoutes.rows,
    { ...filter, sort, offset, limit: 3 * STEP },
    `corpus/${filter.corpus}`,
  )
  const scroller = useRef<HTMLDivElement>(null)
  const list = useVirtualizer({
    count: data?.total ?? 0,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    scrollPaddingEnd: ROW_HEIGHT,
  })
  const visible = list.getVirtualItems()
  const wanted = Math.max(0, Math.floor((visible[0]?.index ?? 0) / STEP) - 1) * STEP
  useEffect(() => setOffset(wanted), [wanted])
  const asked = JSON.stringify([filter, sort])
  useEffect(() => void (asked && scroller.current?.scrollTo(0, 0)), [asked])
  const first = data?.rows[0]?.filename
  useEffect(() => void (selected === undefined && first && onSelect(first)), [selected, first, onSelect])

  useKeys(
    stepKeys((by) => {
      const at = (data?.rows.findIndex(({ filename }) => filename === selected) ?? -1) + by
      const next = data?.rows[at]
      if (!next) return
      onSelect(next.filename)
      list.scrollToIndex(data.offset + at)
    }),
  )
  const Arrow = sort.reversed ? ArrowUp : ArrowDown
  return (
    <>
      <ProblemNotice problem={problem} />
      <div ref={scroller} className="score-table" aria-busy={isSlow}>
        <table aria-label="Scores" aria-rowcount={(data?.total ?? 0) + 1}>
          <thead>
            <tr>
              {COLUMNS.map(([by, label]) => (
                <th
                  key={by}
                  aria-sort={
                    sort.by !== by
                      ? undefined
                      : sort.reversed === (by === 'filename' || by === 'theme')
                        ? 'descending'
                        : 'ascending'
                  }
                >
                  <button
                    type="button"
                    className="row"
                    onClick={() => setSort({ by, reversed: sort.by === by && !sort.reversed })}
                  >
                    {label}
                    {sort.by === by && <Arrow aria-hidden />}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody style={{ height: list.getTotalSize() }}>
            {visible.map(({ index, start }) => {
              const row = data?.rows[index - data.offset]
              return (
                row && (
                  <tr
                    key={index}
                    aria-rowindex={index + 2}
                    aria-current={row.filename === selected}
                    style={{ translate: `0 ${start}px` }}
                  >
                    <Cells row={row} onSelect={() => onSelect(row.filename)} />
                  </tr>
                )
              )
            })}
          </tbody>
        </table>
        {data?.total === 0 && (
          <Empty icon={SearchX} title="No item matches">
            Try fewer words, or another filter.
          </Empty>
        )}
      </div>
      <p className="table-foot hint" role="status">
        {isSlow ? (
          <Waiting>
            {filter.search ? 'Searching. The first search of a large corpus takes longer.' : 'Reading the scores.'}
          </Waiting>
        ) : (
          data && `${counted(data.total, 'row')}${filter.group ? '' : '. A form letter has one row'}. J and K move.`
        )}
      </p>
    </>
  )
}
