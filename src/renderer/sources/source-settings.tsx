import { type ReactNode, useState } from 'react'
import { workspaceRoutes } from '../../shared/api/workspace'
import type { Settings } from '../../shared/settings'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { change, Group, SecretSetting } from '../settings/controls'
import { Button } from '../ui/button'
import { SavedField } from '../ui/field'
import { FormDialog, TextField } from './form-dialog'

const name = 'WINNOW_SMTP_URL'

function MailServerDialog({ onClose }: { onClose(): void }): ReactNode {
  const [host, setHost] = useState('')
  const [port, setPort] = useState('587')
  const [user, setUser] = useState('')
  const [password, setPassword] = useState('')
  const login = user.trim() && `${encodeURIComponent(user.trim())}:${encodeURIComponent(password)}@`
  const value = `${port === '465' ? 'smtps' : 'smtp'}://${login}${host.trim()}:${port}`
  return (
    <FormDialog
      title="Mail server"
      action="Save"
      isReady={/^[\w.-]+$/.test(host.trim()) && /^\d{1,5}$/.test(port)}
      submit={() => call(workspaceRoutes.saveSecret, { name, value })}
      onClose={onClose}
    >
      <TextField
        label="Server"
        hint="Your provider calls it SMTP, or outgoing."
        placeholder="smtp.example.org"
        value={host}
        onChange={setHost}
      />
      <TextField label="Port" hint="Usually 587 or 465." type="number" value={port} onChange={setPort} />
      <TextField label="User name" hint="Often your e-mail address." value={user} onChange={setUser} />
      <TextField
        label="Password"
        hint="Many providers want an app password."
        type="password"
        value={password}
        onChange={setPassword}
      />
    </FormDialog>
  )
}

function MailServer(): ReactNode {
  const from = useQuery(workspaceRoutes.secret, { name }, 'winnow.json').data?.from
  const [isOpen, setOpen] = useState(false)
  return (
    <div className="field">
      <div>
        Mail server
        <p className="hint">
          {from === 'saved'
            ? 'Set up, and kept like a key.'
            : from
              ? `Taken from ${name}.`
              : 'Not set up. Digests stay on this computer.'}
        </p>
      </div>
      <div className="row end">
        {from === 'saved' && (
          <Button kind="quiet" onClick={() => call(workspaceRoutes.saveSecret, { name, value: null })}>
            Remove the server
          </Button>
        )}
        <Button onClick={() => setOpen(true)}>{from ? 'Set up another' : 'Set up a mail server'}</Button>
      </div>
      {isOpen && <MailServerDialog onClose={() => setOpen(false)} />}
    </div>
  )
}

export function SourceSettings({ settings }: { settings: Settings }): ReactNode {
  return (
    <Group title="Sources and e-mail">
      <SecretSetting name="REGULATIONS_GOV_API_KEY" label="regulations.gov key (free at api.data.gov/signup)" />
      <SecretSetting name="GITHUB_TOKEN" label="GitHub token (for large or private repositories)" />
      <MailServer />
      <SavedField
        label="Send digests to"
        hint="With commas between addresses."
        placeholder="name@example.org"
        value={settings.digestTo}
        save={(digestTo) => change({ digestTo })}
      />
      <SavedField
        label="Send digests from"
        placeholder="The mail server’s user"
        value={settings.digestFrom}
        save={(digestFrom) => change({ digestFrom })}
      />
    </Group>
  )
}
