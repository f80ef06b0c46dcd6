import type { ReactNode } from 'react'
import { editorRoutes } from '../../shared/api/editor'
import { studioRoutes } from '../../shared/api/studio'
import { FileNotices } from '../editor/editor'
import type { LinkedFile } from '../editor/linked-file'
import { baseName } from '../engine/files'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { Notice } from '../ui/notice'
import { toast } from '../ui/toasts'

/** Drafting again never replaces what the user edited: it writes beside it, and the choice is made here. */
function NewerNotice({ deck, link }: { deck: string; link: LinkedFile }): ReactNode {
  const { file } = link.state.use()
  const { data: newer } = useQuery(studioRoutes.newer, { file }, `decks/${deck}`)
  async function settle(use: boolean): Promise<void> {
    const { kept } = await link.letGo(() => call(studioRoutes.settleNewer, { deck, file, use }))
    if (kept) toast({ text: `Your version is kept as ${baseName(kept)}.` })
  }
  return (
    newer && (
      <Notice
        actions={
          <>
            <Button onClick={() => settle(false)}>Keep mine</Button>
            <Button onClick={() => settle(true)}>Use the new draft</Button>
          </>
        }
      >
        <strong>There is a newer draft of this.</strong> You had edited it, so yours was left as it is.
      </Notice>
    )
  )
}

export function DeckFileNotices({ deck, link }: { deck: string; link: LinkedFile }): ReactNode {
  async function takeMine(copy: string): Promise<void> {
    link.replaceText((await call(editorRoutes.open, { file: copy })).text)
    link.clearNews()
  }
  return (
    <>
      <FileNotices
        link={link}
        resolve={({ copy }) => <Button onClick={() => takeMine(copy)}>Go back to mine</Button>}
      />
      <NewerNotice deck={deck} link={link} />
    </>
  )
}
