import { Search } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react'
import { keepInView } from '../ui/keys'
import { createStore } from '../ui/store'
import { attempt } from '../ui/toasts'
import { type Command, commandsAtHand, corpusCommands } from './commands'

const commands = createStore<Command[] | null>(null)

export async function openPalette(): Promise<void> {
  if (commands.get() || document.querySelector('dialog[open]')) return
  const atHand = commandsAtHand()
  commands.set(atHand)
  const more = await corpusCommands()
  if (commands.get() === atHand) commands.set([...atHand, ...more])
}

// Unlike single keys, this works while the user types.
addEventListener(
  'keydown',
  (event) => {
    if (!(event.metaKey || event.ctrlKey) || event.key.toLowerCase() !== (event.shiftKey ? 'p' : 'k')) return
    event.preventDefault()
    event.stopPropagation()
    void attempt(openPalette)
  },
  { capture: true },
)

function Choices({ all }: { all: Command[] }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null)
  const [typed, setTyped] = useState('')
  const [at, setAt] = useState(0)
  useEffect(() => dialog.current?.showModal(), [])
  const words = typed.toLowerCase().split(/\s+/)
  const matching = all.filter(({ label, group }) =>
    words.every((word) => `${label} ${group}`.toLowerCase().includes(word)),
  )
  function choose(command: Command | undefined): void {
    if (!command) return
    dialog.current?.close()
    void attempt(command.run)
  }
  function press(event: KeyboardEvent): void {
    const step = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0
    if (step === 0 && event.key !== 'Enter') return
    event.preventDefault()
    if (step === 0) choose(matching[at])
    else setAt((at + step + matching.length) % matching.length || 0)
  }
  return (
    <dialog ref={dialog} className="palette" aria-label="Commands" closedby="any" onClose={() => commands.set(null)}>
      <div className="row">
        <Search aria-hidden />
        <input
          className="grow"
          role="combobox"
          aria-label="Find a command"
          aria-expanded
          aria-controls="palette-list"
          aria-activedescendant={matching[at] && `command-${at}`}
          placeholder="What do you want to do?"
          value={typed}
          onKeyDown={press}
          onChange={(event) => {
            setTyped(event.target.value)
            setAt(0)
          }}
        />
      </div>
      <div id="palette-list" role="listbox" aria-label="Commands">
        {matching.map((command, index) => (
          <button
            key={`${command.group}${command.label}`}
            id={`command-${index}`}
            ref={index === at ? keepInView : undefined}
            type="button"
            role="option"
            tabIndex={-1}
            className="row"
            aria-selected={index === at}
            onClick={() => choose(command)}
          >
            <span className="grow clip">{command.label}</span>
            {command.shortcut && <kbd>{command.shortcut}</kbd>}
            <span className="hint">{command.group}</span>
          </button>
        ))}
      </div>
      {matching.length === 0 && (
        <p className="soft" role="status">
          No command matches.
        </p>
      )}
    </dialog>
  )
}

export function Palette(): ReactNode {
  const all = commands.use()
  return all && <Choices all={all} />
}
