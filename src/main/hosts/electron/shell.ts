import { join } from 'node:path'
import {
  app,
  BrowserWindow,
  dialog,
  type IpcMainInvokeEvent,
  ipcMain,
  nativeTheme,
  protocol,
  session,
  shell,
} from 'electron'
import { z } from 'zod'
import { CHANNELS } from '../../../shared/bridge'
import type { Winnow } from '../../api/winnow'
import { INSTALL_ROOT } from '../../workspace/install'
import { PAGE_HEADERS, pageFile } from '../page-files'

export type ShellEngine = Pick<Winnow, 'call' | 'subscribe' | 'allow' | 'close'>

const PAGE = 'winnow://app/'

function openWindow(): void {
  const window = new BrowserWindow({
    width: 1360,
    height: 880,
    minWidth: 960,
    minHeight: 600,
    title: 'Winnow',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#ffffff',
    webPreferences: {
      preload: join(INSTALL_ROOT, 'out', 'preload', 'index.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
    },
  })
  window.webContents.on('will-navigate', (event, url) => url.startsWith(PAGE) || event.preventDefault())
  window.webContents.setWindowOpenHandler(({ url }) => {
    if (/^https?:\/\//.test(url)) void shell.openExternal(new URL(url).href)
    return { action: 'deny' }
  })
  void window.loadURL(PAGE)
}

function answerPage(channel: string, answer: (event: IpcMainInvokeEvent, ...values: unknown[]) => unknown): void {
  ipcMain.handle(channel, (event, ...values: unknown[]) => {
    if (!event.senderFrame?.url.startsWith(PAGE)) throw new Error('Winnow answers only its own page.')
    return answer(event, ...values)
  })
}

function serveEngine(engine: ShellEngine): void {
  answerPage(CHANNELS.call, (_event, name, input) => engine.call(z.string().parse(name), input))
  answerPage(CHANNELS.allow, (_event, paths) => engine.allow(z.array(z.string().min(1)).parse(paths)))
  answerPage(CHANNELS.choose, async (_event, kind) => {
    const { filePaths } = await dialog.showOpenDialog({
      properties: kind === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile', 'multiSelections'],
    })
    engine.allow(filePaths)
    return filePaths
  })
  engine.subscribe((event) => {
    for (const window of BrowserWindow.getAllWindows()) window.webContents.send(CHANNELS.event, event)
  })
  app.once('will-quit', (event) => {
    event.preventDefault()
    void engine.close().finally(() => app.exit())
  })
}

/** The window and its transport. The engine is an argument, so that the shell can be run apart from it. */
export function startShell(createEngine: () => ShellEngine): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'winnow', privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ])
  app.on('window-all-closed', () => process.platform === 'darwin' || app.quit())
  void app.whenReady().then(() => {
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
    serveEngine(createEngine())
    openWindow()
    app.on('activate', () => BrowserWindow.getAllWindows().length > 0 || openWindow())
  })
}
