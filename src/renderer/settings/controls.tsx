import type { ReactNode } from 'react'
import { type SecretName, workspaceRoutes } from '../../shared/api/workspace'
import type { Settings } from '../../shared/settings'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { SavedField } from '../ui/field'

export const MODEL_ROLES = [
  ['scorer', 'Model that scores'],
  ['summarizer', 'Model that summarises'],
  ['checker', 'Model that checks'],
  ['reporter', 'Model that writes the report'],
  ['voice', 'Model that checks your voice'],
  ['drafter', 'Model that drafts and looks over decks'],
] as const

export function change(changes: Partial<Settings>): Promise<Settings> {
  return call(workspaceRoutes.changeSettings, changes)
}

export function Group({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="column stack tight">
      <h2>{title}</h2>
      <div>{children}</div>
    </section>
  )
}

type NumberName = { [Name in keyof Settings]: Settings[Name] extends number | null ? Name : never }[keyof Settings]

export function NumberSetting({
  settings,
  name,
  ...field
}: {
  settings: Settings
  name: NumberName
  label: string
  hint?: string
  placeholder?: string
}): ReactNode {
  return (
    <SavedField
      {...field}
      type="number"
      value={String(settings[name] ?? '')}
      save={(value) => change({ [name]: value === '' ? null : Number(value) })}
    />
  )
}

/** A secret can be typed and removed here, and never read back. */
export function SecretSetting({ name, label }: { name: SecretName; label: string }): ReactNode {
  const { data } = useQuery(workspaceRoutes.secret, { name }, 'winnow.json')
  const save = (value: string | null): Promise<null> => call(workspaceRoutes.saveSecret, { name, value })
  const placeholder =
    data?.from === 'saved'
      ? 'Saved. Paste another to replace it'
      : data?.from === 'environment'
        ? `Taken from ${name}`
        : 'Not set'
  return (
    <>
      <SavedField
        label={label}
        hint={data?.protection}
        type="password"
        placeholder={placeholder}
        value=""
        save={save}
      />
      {data?.from === 'saved' && (
        <div className="row end field-actions">
          <Button kind="quiet" onClick={() => save(null)}>
            Remove it
          </Button>
        </div>
      )}
    </>
  )
}
