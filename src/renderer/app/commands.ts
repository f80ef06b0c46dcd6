import { corpusRoutes } from '../../shared/api/corpus'
import { workspaceRoutes } from '../../shared/api/workspace'
import { titleOf } from '../../shared/wording'
import { TABS } from '../corpus/corpus-screen'
import { chooseAndAdd, trySample } from '../corpus/welcome'
import { call } from '../engine/port'
import { goTo } from '../ui/place'

export type Command = { label: string; group: string; shortcut?: string; run(): unknown }

/** Read from the screen itself, so that no action can be missing here and none is offered that cannot be done. */
function shown(selector: string, group: string): Command[] {
  return [...document.querySelectorAll<HTMLElement>(selector)]
    .filter((element) => element.checkVisibility() && !element.matches(':disabled, dialog *'))
    .map((element) => {
      const words = [...element.childNodes]
        .filter((node) => !(node instanceof Element && node.matches('kbd, .badge')))
        .map((node) => node.textContent)
      const shortcut = element.getAttribute('aria-keyshortcuts') ?? undefined
      return {
        label: element.getAttribute('aria-label') ?? words.join('').trim(),
        group,
        shortcut,
        run: () => element.click(),
      }
    })
}

const EVERYWHERE: Command[] = [
  { label: 'Read a folder', run: () => chooseAndAdd('folder') },
  { label: 'Read files', run: () => chooseAndAdd('files') },
  { label: 'Try the sample', run: trySample },
  ...(['light', 'dark', 'system'] as const).map((appearance) => ({
    label: `Appearance: ${appearance}`,
    run: () => call(workspaceRoutes.changeSettings, { appearance }),
  })),
].map((command) => ({ ...command, group: 'Winnow' }))

export function commandsAtHand(): Command[] {
  const all = [
    ...shown('main .button', 'This screen'),
    ...shown('main .tabs > *', 'Go to'),
    ...shown('.sidebar .button', 'Winnow'),
    ...shown('.nav-link', 'Go to'),
    ...EVERYWHERE,
  ]
  const identity = ({ label, group }: Command): string => (group === 'Go to' ? `${group}${label}` : label)
  return all.filter(
    (command, at) => command.label !== '' && all.findIndex((other) => identity(other) === identity(command)) === at,
  )
}

export async function corpusCommands(): Promise<Command[]> {
  const corpora = await call(corpusRoutes.list, {})
  return corpora.flatMap((corpus) =>
    TABS.map(([id, label]) => ({
      label: `${titleOf(corpus)}: ${label}`,
      group: 'Go to',
      run: () => goTo('corpus', corpus, id),
    })),
  )
}
