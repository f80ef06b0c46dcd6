import { useEffect, useEffectEvent, useState } from 'react'
import type { TracedClaim } from '../../shared/api/trace'
import type { LinkedFile } from '../editor/linked-file'
import { useTrace } from '../trace/use-trace'

export type Traced = { claims: TracedClaim[]; open: TracedClaim | undefined; show(claim?: TracedClaim): void }

/** The draft's claims. While `follows` is set, a click on a sentence opens its way back. */
export function useTraced(link: LinkedFile, follows: boolean): Traced {
  const { file, text } = link.state.use()
  const claims = useTrace(file, text)
  const [offset, setOffset] = useState<number>()
  const follow = useEffectEvent(() => follows && setOffset(link.view.state.selection.main.head))
  useEffect(() => {
    link.view.dom.addEventListener('click', follow)
    return () => link.view.dom.removeEventListener('click', follow)
  }, [link])
  const open =
    offset === undefined ? undefined : claims.find(({ range }) => range && range.start <= offset && offset <= range.end)
  return { claims, open, show: (claim) => setOffset(claim?.range?.start) }
}
