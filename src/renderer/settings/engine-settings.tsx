import { type ReactNode, useId } from 'react'
import type { WorkspaceInfo } from '../../shared/api/workspace'
import type { EngineName } from '../../shared/settings'
import { Field, SavedField, Select } from '../ui/field'
import { attempt } from '../ui/toasts'
import { change, Group, MODEL_ROLES, NumberSetting, SecretSetting } from './controls'
import { ServerSettings } from './server-settings'

const ENGINES: [EngineName, string][] = [
  ['local', 'Offline (free)'],
  ['claude', 'Claude (paid, sharper)'],
  ['server', 'A model on this computer (free)'],
]
const MEANINGS: Record<EngineName, string> = {
  local: 'Text analysis on this computer. Nothing leaves it.',
  server: 'Ollama, llama.cpp or LM Studio runs the model. Nothing leaves this computer.',
  claude: 'Text is sent to Anthropic and charged to your key. You see an estimate first.',
}
const PACES = [
  ['direct', 'At once'],
  ['batch', 'In batches: half price, up to a day a stage'],
] as const

export function EngineSettings({ settings, knownModels }: WorkspaceInfo): ReactNode {
  const list = useId()
  const { engine, models } = settings
  return (
    <Group title="Engine">
      <Field label="Engine" hint={MEANINGS[engine]}>
        {(id) => (
          <Select
            id={id}
            value={engine}
            options={ENGINES}
            onChange={(name) => attempt(() => change({ engine: name }))}
          />
        )}
      </Field>
      {engine !== 'server' && <SecretSetting name="ANTHROPIC_API_KEY" label="Anthropic API key" />}
      {engine === 'server' && <ServerSettings server={settings.server} />}
      {engine === 'claude' && (
        <>
          {MODEL_ROLES.map(([role, label]) => (
            <SavedField
              key={role}
              label={label}
              list={list}
              value={models[role]}
              save={(model) => change({ models: { ...models, [role]: model.trim() } })}
            />
          ))}
          <datalist id={list}>
            {knownModels.map((model) => (
              <option key={model} value={model} />
            ))}
          </datalist>
          <Field label="Pace of a corpus run" hint="A batch goes on at Anthropic while Winnow is closed.">
            {(id) => (
              <Select
                id={id}
                value={settings.batch ? 'batch' : 'direct'}
                options={PACES}
                onChange={(pace) => attempt(() => change({ batch: pace === 'batch' }))}
              />
            )}
          </Field>
          <NumberSetting
            settings={settings}
            name="maxCost"
            label="Spending limit for one run"
            hint="In US dollars. A run stops before it could pass this."
            placeholder="No limit"
          />
          <NumberSetting
            settings={settings}
            name="concurrency"
            label="Calls at once"
            hint="Lower it if your key is often rate-limited."
          />
          <NumberSetting settings={settings} name="timeoutSeconds" label="Time limit for one call" hint="In seconds." />
        </>
      )}
    </Group>
  )
}
