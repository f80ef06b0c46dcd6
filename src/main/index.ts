import { app, shell } from 'electron'
import { EngineName } from '../shared/settings'
import { createWinnow } from './api/winnow'
import { keychainSecrets } from './hosts/electron/keychain'
import { startShell } from './hosts/electron/shell'
import { appWorkspace } from './workspace/recent'

startShell(() =>
  createWinnow({
    mode: 'app',
    root: app.commandLine.getSwitchValue('workspace') || appWorkspace(process.env, app.getPath('documents')),
    engine: EngineName.safeParse(app.commandLine.getSwitchValue('engine')).data,
    secrets: keychainSecrets(),
    showInFolder: shell.showItemInFolder,
  }),
)

// The launcher holds our standard input open, so its end is our end, however it died.
if (app.commandLine.hasSwitch('launched')) process.stdin.on('close', () => app.quit()).resume()
