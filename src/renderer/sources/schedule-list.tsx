import { CalendarClock, Newspaper, RefreshCw, X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { scheduleRoutes } from '../../shared/api/schedule'
import {
  describeEngine,
  localTime,
  type ScheduledRun,
  type ScheduledTask,
  type ScheduleView,
} from '../../shared/schedule'
import { dollars, titleOf } from '../../shared/wording'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { Empty, ProblemNotice } from '../ui/notice'
import { hrefOf } from '../ui/place'
import { Scroll } from '../ui/source-pane'
import { toast } from '../ui/toasts'
import { AddSchedule } from './add-schedule'

const BADGES: Record<ScheduledRun['status'], [label: string, tone: string]> = {
  running: ['Running', 'accent'],
  done: ['Done', 'good'],
  incomplete: ['Incomplete', 'warning'],
  waiting: ['Waits for you', 'warning'],
  interrupted: ['Interrupted', 'warning'],
  failed: ['Failed', 'bad'],
}

function ScheduleCard({ schedule }: { schedule: ScheduleView }): ReactNode {
  const { id, task, corpus, at, when, timezone, engine, maxCost, send, nextAt, last } = schedule
  const title = `${task === 'scan' ? 'Scan' : 'Digest'} of ${corpus ? titleOf(corpus) : 'every corpus'}`
  const terms = [
    `${when} (${timezone.replaceAll('_', ' ')})`,
    task === 'scan' && describeEngine(schedule),
    send && 'sent by e-mail',
  ]
  async function remove(): Promise<void> {
    await call(scheduleRoutes.remove, { id })
    const again = { task, corpus: corpus ?? undefined, at, timezone, engine, maxCost: maxCost ?? undefined, send }
    toast({ text: `Removed: ${title}.`, action: { label: 'Undo', run: () => call(scheduleRoutes.add, again) } })
  }
  return (
    <section className="card stack tight">
      <div className="row">
        <div className="grow">
          <h2>{title}</h2>
          <p className="soft">{terms.filter(Boolean).join(' · ')}</p>
        </div>
        {nextAt && last?.status !== 'running' && (
          <span>{new Date(nextAt) > new Date() ? `Next: ${localTime(nextAt, timezone)}` : 'Due now'}</span>
        )}
        <Button kind="quiet" icon={X} label={`Remove: ${title}`} onClick={remove} />
      </div>
      {last && (
        <div className="row">
          <span className={`badge ${BADGES[last.status][1]}`}>{BADGES[last.status][0]}</span>
          <p className="grow hint">
            {localTime(last.startedAt, timezone)}. {last.summary} {last.cost > 0 && `It cost ${dollars(last.cost)}. `}
            <a href={task === 'scan' && corpus ? hrefOf('corpus', corpus) : hrefOf('sources', 'digests')}>Open</a>
          </p>
        </div>
      )}
    </section>
  )
}

export function ScheduleList(): ReactNode {
  // What the system's scheduler does shows as a change to a corpus.
  const { data: schedules, problem } = useQuery(scheduleRoutes.list, {}, 'schedules.json', 'corpus')
  const [adding, setAdding] = useState<ScheduledTask | null>(null)
  const buttons = (
    <div className="row">
      <Button icon={Newspaper} onClick={() => setAdding('digest')}>
        Schedule a digest
      </Button>
      <Button kind="primary" icon={RefreshCw} onClick={() => setAdding('scan')}>
        Schedule a scan
      </Button>
    </div>
  )
  return (
    <>
      <header className="screen-head">
        <h1 className="grow">Schedule</h1>
        {Boolean(schedules?.length) && buttons}
      </header>
      <ProblemNotice problem={problem} />
      {schedules?.length === 0 ? (
        <Empty icon={CalendarClock} title="Nothing is scheduled" action={buttons}>
          A scan fetches and scores what is new while you sleep. A digest tells you the best of it once a week.
        </Empty>
      ) : (
        <Scroll label="Schedule">
          <div className="column stack">
            {schedules?.map((schedule) => (
              <ScheduleCard key={schedule.id} schedule={schedule} />
            ))}
            <p className="hint">
              These run while Winnow is open. One that was missed is made up once, when Winnow next opens.
            </p>
          </div>
        </Scroll>
      )}
      {adding && <AddSchedule task={adding} onClose={() => setAdding(null)} />}
    </>
  )
}
