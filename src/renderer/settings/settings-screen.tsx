import type { ReactNode } from 'react'
import { workspaceRoutes } from '../../shared/api/workspace'
import type { Settings } from '../../shared/settings'
import { call, desktop } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { SourceSettings } from '../sources/source-settings'
import { Button } from '../ui/button'
import { Field, SavedField, Select } from '../ui/field'
import { Scroll } from '../ui/source-pane'
import { attempt } from '../ui/toasts'
import { change, Group, NumberSetting } from './controls'
import { EngineSettings } from './engine-settings'

const APPEARANCES: [Settings['appearance'], string][] = [
  ['system', 'Follow the system'],
  ['light', 'Light'],
  ['dark', 'Dark'],
]

async function chooseWorkspace(): Promise<void> {
  const [root] = (await desktop?.choose('folder')) ?? []
  if (root) await call(workspaceRoutes.open, { root })
}

export function SettingsScreen(): ReactNode {
  const { data } = useQuery(workspaceRoutes.info, {}, 'winnow.json')
  return (
    <>
      <header className="screen-head">
        <h1>Settings</h1>
      </header>
      <Scroll label="Settings">
        <Group title="General">
          <SavedField
            label="Workspace"
            hint="An ordinary folder that holds all your work. Give another to switch to it."
            value={data?.root ?? ''}
            save={(root) => call(workspaceRoutes.open, { root })}
          />
          {data && data.recent.length > 0 && (
            <Field label="Recent workspaces">
              {(id) => (
                <Select
                  id={id}
                  value=""
                  options={[['', 'Switch to…'], ...data.recent.map((root) => [root, root] as const)]}
                  onChange={(root) => attempt(() => call(workspaceRoutes.open, { root }))}
                />
              )}
            </Field>
          )}
          {desktop && (
            <div className="row end field-actions">
              <Button onClick={chooseWorkspace}>Choose a folder</Button>
            </div>
          )}
          {data && (
            <Field label="Appearance">
              {(id) => (
                <Select
                  id={id}
                  value={data.settings.appearance}
                  options={APPEARANCES}
                  onChange={(appearance) => attempt(() => change({ appearance }))}
                />
              )}
            </Field>
          )}
        </Group>
        {data && <EngineSettings {...data} />}
        {data && (
          <Group title="Thresholds">
            <NumberSetting
              settings={data.settings}
              name="summaryThreshold"
              label="Summarise from a sum of"
              hint="Novelty plus substance, from 2 to 10."
            />
            <NumberSetting
              settings={data.settings}
              name="maxSummaries"
              label="Most summaries"
              hint="The report says so when more items reached the sum."
            />
          </Group>
        )}
        {data && <SourceSettings settings={data.settings} />}
      </Scroll>
    </>
  )
}
