import { Sparkles } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { workspaceRoutes } from '../../shared/api/workspace'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { Dialog } from '../ui/dialog'
import { build } from './actions'

/** Shown when Claude is the engine. It asks first, because the samples leave the machine. */
export function AskClaude(): ReactNode {
  const { data } = useQuery(workspaceRoutes.info, {}, 'winnow.json')
  const [isAsking, setIsAsking] = useState(false)
  if (data?.settings.engine !== 'claude') return null
  const close = (): void => setIsAsking(false)
  const actions = (
    <>
      <Button kind="quiet" onClick={close}>
        Cancel
      </Button>
      <Button kind="primary" icon={Sparkles} onClick={() => build('claude').finally(close)}>
        Send the samples
      </Button>
    </>
  )
  return (
    <>
      <Button icon={Sparkles} onClick={() => setIsAsking(true)}>
        Rebuild with Claude
      </Button>
      {isAsking && (
        <Dialog title="Send your samples to Anthropic?" onClose={close} actions={actions}>
          <p>
            Claude reads up to twenty of them in one paid call, and adds habits that counting misses, such as how you
            give bad news. Each comes with a quotation that Winnow has found in your samples. Your edits are kept.
          </p>
        </Dialog>
      )}
    </>
  )
}
