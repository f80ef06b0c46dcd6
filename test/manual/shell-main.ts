import { fork } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { join } from 'node:path'
import { app } from 'electron'
import { startShell } from '../../src/main/hosts/electron/shell'

app.setPath('userData', process.env.SHELL_DATA)

startShell(
  () => {
    const { SHELL_NODE: execPath, SHELL_PROJECT: cwd = '' } = process.env
    const child = fork(join(cwd, 'test/manual/shell-engine.mjs'), [], { execPath, execArgv: [], cwd })
    const messages = new EventEmitter()
    child.on('message', ({ id, value }) => messages.emit(id, value))
    const ready = once(messages, 'ready')
    let sent = 0
    async function ask(method: string, ...values: unknown[]) {
      const id = String(sent++)
      await ready
      child.send({ id, method, values })
      return (await once(messages, id))[0]
    }
    return {
      call: (name, input) => ask('call', name, input),
      allow: (paths) => ask('allow', paths),
      close: () => ask('close').then(() => void child.kill()),
      subscribe(listener) {
        messages.on('event', listener)
        return () => void messages.off('event', listener)
      },
    }
  },
  JSON.parse(process.env.SHELL_DROPPED ?? '[]'),
)
