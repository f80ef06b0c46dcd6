import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { app, BrowserWindow, dialog, type IpcMainInvokeEvent, ipcMain, Notification, protocol, session } from 'electron'
import { z } from 'zod'
import { CHANNELS, type ShellCommand } from '../../../shared/bridge'
import type { Winnow } from '../../api/winnow'
import { PAGE_HEADERS, pageFile } from '../page-files'
import { setMenu } from './menu'
import { watchLongRuns } from './run-news'
import { openWindow, PAGE } from './window'

export type ShellEngine = Pick<Winnow, 'call' | 'subscribe' | 'allow' | 'close'>

const Paths = z.array(z.string().min(1))
/** macOS reports each file dropped on the icon apart from the others. */
const GATHER_MS = 150

// Commands wait here until the page, which may still be loading, comes for them.
const commands: ShellCommand[] = []

function showWindow(): BrowserWindow {
  const window = BrowserWindow.getAllWindows()[0] ?? openWindow()
  if (window.isMinimized()) window.restore()
  window.show()
  return window
}

function tell(command: ShellCommand): void {
  commands.push(command)
  showWindow().webContents.send(CHANNELS.commands)
}

function answerPage(channel: string, answer: (...values: unknown[]) => unknown): void {
  ipcMain.handle(channel, (event: IpcMainInvokeEvent, ...values: unknown[]) => {
    if (!event.senderFrame?.url.startsWith(PAGE)) throw new Error('Winnow answers only its own page.')
    return answer(...values)
  })
}

function servePage(): void {
  protocol.handle('winnow', ({ url }) => {
    const file = pageFile(new URL(url).pathname)
    return new Response(file?.bytes ?? null, {
      status: file ? 200 : 404,
      headers: { ...PAGE_HEADERS, 'content-type': file?.type ?? 'text/plain' },
    })
  })
  const isAllowed = (permission: string): boolean =>
    permission === 'fullscreen' || permission === 'clipboard-sanitized-write'
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(isAllowed(permission)))
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => isAllowed(permission))
  // On Windows and Linux, Chromium would fetch its spelling dictionaries from Google.
  if (process.platform !== 'darwin') session.defaultSession.setSpellCheckerLanguages([])
}

function serveEngine(engine: ShellEngine): void {
  answerPage(CHANNELS.call, (name, input) => engine.call(z.string().parse(name), input))
  answerPage(CHANNELS.allow, (paths) => engine.allow(Paths.parse(paths)))
  answerPage(CHANNELS.commands, () => commands.splice(0))
  answerPage(CHANNELS.choose, async (kind) => {
    const { filePaths } = await dialog.showOpenDialog(showWindow(), {
      properties: kind === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile', 'multiSelections'],
    })
    engine.allow(filePaths)
    return filePaths
  })
  engine.subscribe((event) => {
    for (const window of BrowserWindow.getAllWindows()) window.webContents.send(CHANNELS.event, event)
    if (event.type === 'workspace') setMenu(engine, tell)
  })
  engine.subscribe(
    watchLongRuns(({ place, ...text }) => {
      if (!BrowserWindow.getFocusedWindow() && Notification.isSupported())
        new Notification(text).on('click', () => tell({ type: 'go', place })).show()
    }),
  )
  app.once('will-quit', (event) => {
    event.preventDefault()
    void engine.close().finally(() => app.exit())
  })
}

/** On Windows and Linux, what is dropped on the icon arrives as arguments. Unpackaged, the first is the app itself. */
function pathsGiven(): string[] {
  return process.argv
    .slice(1)
    .filter((argument) => !argument.startsWith('-'))
    .slice(process.defaultApp ? 1 : 0)
    .map((path) => resolve(path))
    .filter((path) => existsSync(path))
}

/** The window and its transport. The engine is an argument, so that the shell can be run apart from it. */
export function startShell(createEngine: () => ShellEngine, dropped: string[] = pathsGiven()): void {
  if (!app.requestSingleInstanceLock({ dropped })) {
    app.quit()
    return
  }
  protocol.registerSchemesAsPrivileged([
    { scheme: 'winnow', privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ])
  if (process.platform === 'win32') app.setAppUserModelId('app.winnow.desktop')

  const ready = app.whenReady().then(() => {
    const engine = createEngine()
    servePage()
    serveEngine(engine)
    setMenu(engine, tell)
    app.on('activate', showWindow)
    return engine
  })
  const gathered: string[] = []
  async function read(paths: string[]): Promise<void> {
    gathered.push(...paths)
    const engine = await ready
    engine.allow(paths)
    showWindow()
    setTimeout(() => gathered.length > 0 && tell({ type: 'read', paths: gathered.splice(0) }), GATHER_MS)
  }
  void read(dropped)
  app.on(
    'second-instance',
    (_event, _argv, _folder, data) => void read(z.object({ dropped: Paths }).safeParse(data).data?.dropped ?? []),
  )
  app.on('open-file', (event, path) => {
    event.preventDefault()
    void read([path])
  })
  app.on('window-all-closed', () => process.platform === 'darwin' || app.quit())
}
