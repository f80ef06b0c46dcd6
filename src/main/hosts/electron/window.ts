import { join } from 'node:path'
import { app, BrowserWindow, nativeTheme, screen, shell } from 'electron'
import { z } from 'zod'
import { readDerivedJson, toJson, writeSafely } from '../../workspace/files'
import { INSTALL_ROOT, resourcePath } from '../../workspace/install'
import { outcomeOf } from '../../workspace/problems'

export const PAGE = 'winnow://app/'

const State = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), isMaximized: z.boolean() })

const statePath = (): string => join(app.getPath('userData'), 'window.json')

/** Where the window was last, unless that was on a display that is now gone. */
function lastState(): z.infer<typeof State> | null {
  const state = readDerivedJson(statePath(), State)
  if (!state) return null
  const { x, y, width, height } = screen.getDisplayMatching(state).workArea
  return state.x < x + width - 100 && state.x + state.width > x + 100 && state.y >= y - 10 && state.y < y + height - 100
    ? state
    : null
}

export function openWindow(): BrowserWindow {
  const { isMaximized, ...bounds } = lastState() ?? { width: 1360, height: 880, isMaximized: false }
  const window = new BrowserWindow({
    ...bounds,
    minWidth: 960,
    minHeight: 600,
    title: 'Winnow',
    icon: resourcePath('icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#ffffff',
    webPreferences: {
      preload: join(INSTALL_ROOT, 'out', 'preload', 'index.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
    },
  })
  if (isMaximized) window.maximize()
  // Failing to note its place must not keep a window from closing.
  window.on(
    'close',
    () =>
      void outcomeOf(() =>
        writeSafely(statePath(), toJson({ ...window.getNormalBounds(), isMaximized: window.isMaximized() })),
      ),
  )
  window.webContents.on('will-navigate', (event, url) => url.startsWith(PAGE) || event.preventDefault())
  window.webContents.setWindowOpenHandler(({ url }) => {
    if (/^https?:\/\//.test(url)) void shell.openExternal(new URL(url).href)
    return { action: 'deny' }
  })
  void window.loadURL(PAGE)
  return window
}
