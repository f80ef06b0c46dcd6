import { redo, undo } from '@codemirror/commands'
import type { Command, EditorView } from '@codemirror/view'
import {
  Bold,
  Heading2,
  Italic,
  Link,
  List,
  ListOrdered,
  type LucideIcon,
  Redo2,
  Superscript,
  Table,
  TextQuote,
  Undo2,
} from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../ui/button'
import { FORMATS } from './formatting'

const TOOLS: [label: string, icon: LucideIcon, run: Command][] = [
  ['Undo typing', Undo2, undo],
  ['Redo typing', Redo2, redo],
  ['Heading', Heading2, FORMATS.heading],
  ['Bold', Bold, FORMATS.bold],
  ['Italic', Italic, FORMATS.italic],
  ['Bulleted list', List, FORMATS.bullets],
  ['Numbered list', ListOrdered, FORMATS.numbers],
  ['Quotation', TextQuote, FORMATS.quotation],
  ['Link', Link, FORMATS.link],
  ['Table', Table, FORMATS.table],
  ['Footnote', Superscript, FORMATS.footnote],
]

export function FormatBar({ view, children }: { view: EditorView; children?: ReactNode }): ReactNode {
  return (
    <div className="format-bar">
      {TOOLS.map(([label, icon, run]) => (
        <Button
          key={label}
          kind="quiet"
          icon={icon}
          label={label}
          onClick={() => {
            run(view)
            view.focus()
          }}
        />
      ))}
      <span className="grow" />
      {children}
    </div>
  )
}
