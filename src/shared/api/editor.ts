import { z } from 'zod'
import { route } from './route'

/** `file` is relative to the workspace. */
export type OpenedFile = { root: string; file: string; text: string }

export type Synced =
  /** `text` is on the disk now. It differs from what was sent when another program changed the file too. */
  | { outcome: 'saved' | 'reloaded' | 'merged'; text: string }
  /** Both changed the same place. The file keeps the other program's `text`; what was sent is in `copy`. */
  | { outcome: 'conflict'; text: string; copy: string }
  | { outcome: 'missing' }

export const SyncRequest = z.object({
  file: z.string(),
  /** What the editor holds. */
  text: z.string(),
  /** What the editor last knew to be on the disk. Null writes a missing file again. */
  base: z.string().nullable(),
  /** The last text that came from outside the editor: another program may still be working from it. */
  origin: z.string(),
  /** Texts whose saves got no answer. One may have arrived, and is then no other program's work. */
  unanswered: z.array(z.string()).optional(),
})
export type SyncRequest = z.infer<typeof SyncRequest>

/** What Winnow exports. None of these kinds runs anything when it is opened. */
export const OPENS_SAFELY = /\.(?:docx|pptx|pdf)$/i

export const editorRoutes = {
  /** Opens an exported document of the workspace in the system's program for it. */
  launch: route(
    'editor.launch',
    z.object({ file: z.string().regex(OPENS_SAFELY, 'must be a Word, PowerPoint or PDF file') }),
  ).returns<null>(),
  open: route('editor.open', z.object({ file: z.string() })).returns<OpenedFile>(),
  /** Brings an editor and its file into step, whichever of them changed. */
  sync: route('editor.sync', SyncRequest).returns<Synced>(),
}
