import { Settings } from 'lucide-react'
import type { ReactNode } from 'react'
import { workspaceRoutes } from '../../shared/api/workspace'
import { NavLink, type Section } from '../app/navigation'
import { useQuery } from '../engine/use-query'
import { SettingsScreen } from './settings-screen'

const ENGINE_BADGES = { local: 'Offline', claude: 'Claude', server: 'Own model' }

function Nav(): ReactNode {
  const engine = useQuery(workspaceRoutes.info, {}, 'winnow.json').data?.settings.engine
  return (
    <div>
      <NavLink
        to={['settings']}
        icon={Settings}
        after={engine && <span className="badge">{ENGINE_BADGES[engine]}</span>}
      >
        Settings
      </NavLink>
    </div>
  )
}

export const section: Section = { id: 'settings', order: 90, Nav, Screen: SettingsScreen }
