import { AudioLines } from 'lucide-react'
import type { ReactNode } from 'react'
import { NavGroup, NavLink, type Section } from '../app/navigation'
import { addSamples } from './actions'
import { VoiceScreen } from './voice-screen'

function Nav(): ReactNode {
  return (
    <NavGroup title="You">
      <NavLink to={['voice']} icon={AudioLines}>
        Voice
      </NavLink>
    </NavGroup>
  )
}

export const section: Section = {
  id: 'voice',
  order: 40,
  Nav,
  Screen: VoiceScreen,
  dropTarget: () => ({ label: 'Drop pieces that you wrote yourself', take: addSamples }),
}
