import { Table2, X } from 'lucide-react'
import { type ReactNode, useDeferredValue, useState } from 'react'
import type { RowFilter } from '../../../shared/api/scores'
import { ItemStatus, Stance } from '../../../shared/corpus'
import { ExportScoresButton } from '../../sources/export-scores'
import { Button } from '../../ui/button'
import { Select } from '../../ui/field'
import { Empty } from '../../ui/notice'
import type { TabProps } from '../corpus-screen'
import { ItemPane } from './item-pane'
import { STATUS_NAMES, stanceNames } from './names'
import { ScorePlot } from './score-plot'
import { ScoreTable } from './score-table'
import './scores.css'

const SHOWN = [
  ['', 'All items'],
  ['8', 'Sum of 8 or more'],
  ['6', 'Sum of 6 or more'],
  ...ItemStatus.options.map((status) => [status, STATUS_NAMES[status]] as const),
] as const

/** The rest of the place may be `theme/NAME`, `group/FILENAME` or `item/FILENAME`. */
export function Scores({ corpus, status: { overview }, path: [kind, value] }: TabProps): ReactNode {
  const [filter, setFilter] = useState<RowFilter>({
    corpus,
    search: '',
    theme: kind === 'theme' ? value : undefined,
    group: kind === 'group' ? value : undefined,
  })
  const [selected, setSelected] = useState(kind === 'item' ? value : undefined)
  const applied = useDeferredValue(filter)
  const change = (changes: Partial<RowFilter>): void => setFilter({ ...filter, ...changes })
  if (!overview)
    return (
      <Empty icon={Table2} title="No scores yet">
        Every item will be listed here once it has been scored.
      </Empty>
    )
  return (
    <div className="split">
      <div className="screen">
        <div className="toolbar">
          <input
            className="grow"
            type="search"
            aria-label="Search the full text"
            placeholder="Search the full text"
            maxLength={500}
            value={filter.search}
            onChange={(event) => change({ search: event.target.value })}
          />
          <Select<string>
            label="Show"
            value={filter.status ?? String(filter.atLeast ?? '')}
            options={SHOWN}
            onChange={(shown) =>
              change({ status: ItemStatus.safeParse(shown).data, atLeast: Number(shown) || undefined })
            }
          />
          <Select
            label="Theme"
            value={filter.theme ?? ''}
            options={[['', 'Any theme'], ...overview.themes.map(({ name }) => [name, name] as const)]}
            onChange={(theme) => change({ theme: theme || undefined })}
          />
          {overview.stances.unclear < overview.counts.scored && (
            <Select<Stance | ''>
              label="Stance"
              value={filter.stance ?? ''}
              options={[
                ['', 'Any stance'],
                ...Stance.options.map((stance) => [stance, stanceNames(overview)[stance]] as const),
              ]}
              onChange={(stance) => change({ stance: stance || undefined })}
            />
          )}
          {filter.group && (
            <Button icon={X} onClick={() => change({ group: undefined })}>
              Copies of one letter
            </Button>
          )}
          {filter.cell && (
            <Button icon={X} onClick={() => change({ cell: undefined })}>
              Novelty {filter.cell.novelty}, substance {filter.cell.substance}
            </Button>
          )}
          <ExportScoresButton corpus={corpus} />
        </div>
        <ScoreTable filter={applied} selected={selected} onSelect={setSelected} />
      </div>
      <aside className="detail" aria-label="Item">
        <ScorePlot filter={applied} selected={selected} onCell={(cell) => change({ cell })} />
        <ItemPane
          overview={overview}
          corpus={corpus}
          filename={selected}
          search={applied.search}
          onCopies={(group) => change({ group })}
        />
      </aside>
    </div>
  )
}
