import { contextBridge, ipcRenderer, webUtils } from 'electron'
import { CHANNELS, type DesktopBridge } from '../shared/bridge'
import type { EngineEvent } from '../shared/events'

const bridge: DesktopBridge = {
  call: (name, input) => ipcRenderer.invoke(CHANNELS.call, name, input),
  subscribe(listener) {
    const pass = (_sender: unknown, event: EngineEvent): void => listener(event)
    ipcRenderer.on(CHANNELS.event, pass)
    return () => void ipcRenderer.off(CHANNELS.event, pass)
  },
  async pathsOf(files) {
    // Only a file that the user really dropped has a path, so the page cannot name one of its own choosing.
    const paths = files.map((file) => webUtils.getPathForFile(file)).filter((path) => path !== '')
    await ipcRenderer.invoke(CHANNELS.allow, paths)
    return paths
  },
  choose: (kind) => ipcRenderer.invoke(CHANNELS.choose, kind),
  onCommand(listener) {
    const collect = async (): Promise<void> => {
      for (const command of await ipcRenderer.invoke(CHANNELS.commands)) listener(command)
    }
    ipcRenderer.on(CHANNELS.commands, collect)
    void collect()
  },
}

contextBridge.exposeInMainWorld('winnow', bridge)
