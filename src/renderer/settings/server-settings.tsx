import { PlugZap } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { workspaceRoutes } from '../../shared/api/workspace'
import type { Outcome } from '../../shared/problem'
import type { Settings } from '../../shared/settings'
import { listed } from '../../shared/wording'
import { call, problemOf } from '../engine/port'
import { Button } from '../ui/button'
import { SavedField } from '../ui/field'
import { Notice, ProblemNotice } from '../ui/notice'
import { change, MODEL_ROLES } from './controls'

const NUMBERS = [
  ['contextTokens', 'Context size', 'In tokens, as set in the server. Longer texts are read in parts.'],
  ['concurrency', 'Calls at once', 'Most laptops manage one.'],
  ['timeoutSeconds', 'Time limit for one call', 'In seconds.'],
] as const

export function ServerSettings({ server }: Pick<Settings, 'server'>): ReactNode {
  const [tested, setTested] = useState<Outcome<string[]>>()
  const save = (changes: Partial<Settings['server']>): Promise<Settings> => {
    setTested(undefined)
    return change({ server: { ...server, ...changes } })
  }
  const test = (): Promise<void> =>
    call(workspaceRoutes.testServer, {}).then(
      (value) => setTested({ ok: true, value }),
      (error) => setTested({ ok: false, problem: problemOf(error) }),
    )
  return (
    <>
      <SavedField
        label="Address of the server"
        hint="Ollama listens on port 11434, LM Studio on 1234, llama.cpp on 8080."
        value={server.url}
        save={(url) => save({ url: url.trim() })}
      />
      <SavedField
        label="Model"
        hint="As the server names it."
        placeholder="Not set"
        value={server.model}
        save={(model) => save({ model: model.trim() })}
      />
      <div className="stack tight field-actions">
        <div className="row end">
          <Button icon={PlugZap} onClick={test}>
            Test the connection
          </Button>
        </div>
        {tested &&
          (tested.ok ? (
            <Notice>It works: {listed(tested.value)} answered.</Notice>
          ) : (
            <ProblemNotice problem={tested.problem} />
          ))}
      </div>
      {MODEL_ROLES.map(([role, label]) => (
        <SavedField
          key={role}
          label={label}
          placeholder="The same"
          value={server.models[role] ?? ''}
          save={(model) => save({ models: { ...server.models, [role]: model.trim() } })}
        />
      ))}
      {NUMBERS.map(([name, label, hint]) => (
        <SavedField
          key={name}
          type="number"
          label={label}
          hint={hint}
          value={String(server[name])}
          save={(value) => save({ [name]: Number(value) })}
        />
      ))}
    </>
  )
}
