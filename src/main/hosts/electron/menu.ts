import { dialog, Menu, type MenuItemConstructorOptions } from 'electron'
import { workspaceRoutes } from '../../../shared/api/workspace'
import type { EnginePort, ShellCommand } from '../../../shared/bridge'
import { recentWorkspaces } from '../../workspace/recent'

export function setMenu(engine: EnginePort, tell: (command: ShellCommand) => void): void {
  const isMac = process.platform === 'darwin'
  const item = (label: string, command: ShellCommand, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => tell(command),
  })
  async function open(root: string | undefined): Promise<void> {
    const outcome = root ? await engine.call(workspaceRoutes.open.name, { root }) : null
    if (outcome && !outcome.ok) dialog.showErrorBox(outcome.problem.cause, outcome.problem.next)
  }
  const choose = async (): Promise<void> =>
    open((await dialog.showOpenDialog({ properties: ['openDirectory', 'createDirectory'] })).filePaths[0])
  // A single & would mark a shortcut letter.
  const recent = recentWorkspaces(process.env).map((root) => ({
    label: root.replaceAll('&', '&&'),
    click: () => void open(root),
  }))
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('Read a Folder…', { type: 'choose', kind: 'folder' }, 'CmdOrCtrl+O'),
        item('Read Files…', { type: 'choose', kind: 'files' }, 'CmdOrCtrl+Shift+O'),
        { type: 'separator' },
        { label: 'Open Workspace…', click: () => void choose() },
        { label: 'Recent Workspaces', enabled: recent.length > 0, submenu: recent },
        { type: 'separator' },
        item('Settings…', { type: 'go', place: ['settings'] }, 'CmdOrCtrl+,'),
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        item('Commands…', { type: 'palette' }, 'CmdOrCtrl+K'),
        item('Usage', { type: 'go', place: ['usage'] }),
        { type: 'separator' },
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'windowMenu' },
    { role: 'help', submenu: [item('Try the Sample', { type: 'sample' }), { role: 'about' }] },
  ]
  Menu.setApplicationMenu(Menu.buildFromTemplate(template))
}
