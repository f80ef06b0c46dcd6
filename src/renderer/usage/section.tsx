import { Receipt } from 'lucide-react'
import type { ReactNode } from 'react'
import { type Spending, usageRoutes } from '../../shared/api/usage'
import { counted, dollars, formatCount } from '../../shared/wording'
import { NavLink, type Section } from '../app/navigation'
import { useQuery } from '../engine/use-query'
import { Empty, ProblemNotice } from '../ui/notice'
import { Scroll } from '../ui/source-pane'
import './usage.css'

const COLUMNS = ['Calls', 'Failed', 'Tokens in', 'From cache', 'Tokens out', 'Cost']
const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' })

function Figures({ calls, failed, input, cached, output, cost }: Spending): ReactNode {
  const cells = [...[calls, failed, input, cached, output].map(formatCount), `$${cost.toFixed(4)}`]
  return COLUMNS.map((column, at) => (
    <td key={column} className="figure">
      {cells[at]}
    </td>
  ))
}

function UsageScreen(): ReactNode {
  const { data: runs, problem } = useQuery(usageRoutes.runs, {}, 'corpus', 'memos', 'decks')
  const total = (name: 'cost' | 'calls'): number => runs?.reduce((sum, run) => sum + run[name], 0) ?? 0
  return (
    <>
      <header className="screen-head">
        <h1 className="grow">Usage</h1>
        {total('calls') > 0 && (
          <span className="soft">
            {counted(total('calls'), 'call')}, {dollars(total('cost'))} at list prices
          </span>
        )}
      </header>
      <ProblemNotice problem={problem} />
      {runs?.length === 0 && (
        <Empty icon={Receipt} title="No model has been called">
          The offline engine costs nothing. Runs that use a model are listed here with their calls, tokens and cost.
        </Empty>
      )}
      {total('calls') > 0 && (
        <Scroll label="Usage by run">
          <table className="usage">
            <thead>
              <tr>
                <th>Run</th>
                {COLUMNS.map((column) => (
                  <th key={column} className="figure">
                    {column}
                  </th>
                ))}
              </tr>
            </thead>
            {runs?.map((run) => (
              <tbody key={run.run}>
                <tr>
                  <th scope="row">
                    {run.subject} <span className="hint">{WHEN.format(new Date(run.at))}</span>
                  </th>
                  <Figures {...run} />
                </tr>
                {run.parts.map((part) => (
                  <tr key={`${part.role}${part.model}`} className="soft">
                    <td>
                      {part.role}, {part.model}
                    </td>
                    <Figures {...part} />
                  </tr>
                ))}
              </tbody>
            ))}
          </table>
        </Scroll>
      )}
    </>
  )
}

function Nav(): ReactNode {
  return (
    <div className="nav-foot">
      <NavLink to={['usage']} icon={Receipt}>
        Usage
      </NavLink>
    </div>
  )
}

export const section: Section = { id: 'usage', order: 80, Nav, Screen: UsageScreen }
