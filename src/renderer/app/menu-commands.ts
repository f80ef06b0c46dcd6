import type { ShellCommand } from '../../shared/bridge'
import { addPaths } from '../corpus/add'
import { chooseAndAdd, trySample } from '../corpus/welcome'
import { desktop } from '../engine/port'
import { goTo } from '../ui/place'
import { attempt } from '../ui/toasts'
import { openPalette } from './palette'

function obey(command: ShellCommand): unknown {
  switch (command.type) {
    case 'go':
      return goTo(...command.place)
    case 'choose':
      return chooseAndAdd(command.kind)
    case 'read':
      return addPaths(command.paths)
    case 'sample':
      return trySample()
    case 'palette':
      return openPalette()
  }
}

desktop?.onCommand((command) => void attempt(() => obey(command)))
