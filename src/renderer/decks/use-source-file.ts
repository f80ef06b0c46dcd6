import { javascript } from '@codemirror/lang-javascript'
import { json } from '@codemirror/lang-json'
import { yaml } from '@codemirror/lang-yaml'
import { bracketMatching } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { lineNumbers } from '@codemirror/view'
import { useEffect, useState } from 'react'
import type { Problem } from '../../shared/problem'
import { useLinkedFile } from '../editor/editor'
import type { LinkedFile, LinkOptions } from '../editor/linked-file'
import { editorBasics, markdownEditing } from '../editor/setup'
import { showPlace } from '../editor/underlines'
import { toast } from '../ui/toasts'

export type OpenFile = (file: string, offset?: number) => void

const basics = editorBasics('Source of the deck')
const code = (language: Extension): LinkOptions => ({
  extensions: [basics, language, bracketMatching(), lineNumbers()],
  onConflict: 'stay',
})
const MARKDOWN: LinkOptions = { extensions: [basics, markdownEditing], onConflict: 'stay' }
const LANGUAGES: [RegExp, LinkOptions][] = [
  [/\.json$/i, code(json())],
  [/\.ya?ml$/i, code(yaml())],
  [/\.js$/i, code(javascript())],
]

/** The file in the studio's editor. A `content/` folder has many, and `open` moves to another. */
export function useSourceFile(first: string): { link?: LinkedFile; problem?: Problem; open: OpenFile } {
  const [wanted, setWanted] = useState<{ file: string; offset?: number }>({ file: first })
  const { link, problem } = useLinkedFile(
    wanted.file,
    LANGUAGES.find(([name]) => name.test(wanted.file))?.[1] ?? MARKDOWN,
  )
  // The last file stays on show while the next one opens, so that the studio keeps its pictures and its focus.
  const [shown, setShown] = useState(link)
  if (link && link !== shown) setShown(link)
  useEffect(() => {
    const last = shown?.state.get().file
    if (!problem || !last || last === wanted.file) return
    toast({ text: `${wanted.file} could not be opened. ${problem.cause}` })
    setWanted({ file: last })
  }, [problem])
  useEffect(() => {
    if (wanted.offset === undefined || link?.state.get().file !== wanted.file) return
    showPlace(link.view, Math.min(wanted.offset, link.text.length))
    requestAnimationFrame(() => link.view.focus())
  }, [link, wanted])
  return { link: link ?? shown, problem, open: (file, offset) => setWanted({ file, offset }) }
}
