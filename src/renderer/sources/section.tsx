import { CalendarClock, LoaderCircle, Newspaper, Rss } from 'lucide-react'
import type { ReactNode } from 'react'
import { scheduleRoutes } from '../../shared/api/schedule'
import { NavGroup, NavLink, type Section } from '../app/navigation'
import { useQuery } from '../engine/use-query'
import { Digests } from './digests'
import { useFetches } from './fetches'
import { ScheduleList } from './schedule-list'
import { SourceList } from './source-list'

function Nav(): ReactNode {
  const isFetching = [...useFetches().values()].some(({ status }) => status === 'running')
  const schedules = useQuery(scheduleRoutes.list, {}, 'schedules.json').data ?? []
  const needsALook = schedules.some(({ last }) => last && last.status !== 'done' && last.status !== 'running')
  return (
    <NavGroup title="Following">
      <NavLink
        to={['sources', 'list']}
        icon={Rss}
        after={isFetching && <LoaderCircle className="spin" aria-label="Fetching" />}
      >
        Sources
      </NavLink>
      <NavLink
        to={['sources', 'schedule']}
        icon={CalendarClock}
        after={needsALook && <span className="badge warning">Look</span>}
      >
        Schedule
      </NavLink>
      <NavLink to={['sources', 'digests']} icon={Newspaper}>
        Digests
      </NavLink>
    </NavGroup>
  )
}

function Screen({ path: [page, ...path] }: { path: string[] }): ReactNode {
  return page === 'schedule' ? (
    <ScheduleList />
  ) : page === 'digests' ? (
    <Digests path={path} />
  ) : (
    <SourceList path={path} />
  )
}

export const section: Section = { id: 'sources', order: 70, Nav, Screen }
