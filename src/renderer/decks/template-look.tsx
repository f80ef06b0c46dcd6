import { LayoutTemplate } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { type DeckTemplate, NO_TEMPLATE, ROLE_NAMES, type RoleName, templateRoutes } from '../../shared/api/template'
import { choosePaths } from '../engine/files'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { Dialog } from '../ui/dialog'
import { Select } from '../ui/field'
import { ProblemNotice } from '../ui/notice'
import { attempt } from '../ui/toasts'
import { Group } from './form/fields'
import './template.css'
import { addTemplates } from './template-drop'

type InUse = NonNullable<DeckTemplate['inUse']>

function Layouts({ deck, inUse: { layouts, roles, chosen } }: { deck: string; inUse: InUse }): ReactNode {
  const [role, setRole] = useState<RoleName>()
  async function choose(layout?: number): Promise<void> {
    if (role) await call(templateRoutes.chooseLayout, { deck, role, layout })
    setRole(undefined)
  }
  return (
    <Group label="Layouts">
      <p className="hint">
        Winnow picked one of the template’s layouts for each kind of slide. Click one to pick another.
      </p>
      <div className="layout-choices">
        {(Object.keys(ROLE_NAMES) as RoleName[]).map((each) => (
          <button key={each} type="button" className="look-choice" aria-haspopup="dialog" onClick={() => setRole(each)}>
            <img src={layouts[roles[each]]?.picture} alt="" />
            {ROLE_NAMES[each]}
            <span className="hint clip">{layouts[roles[each]]?.name}</span>
          </button>
        ))}
      </div>
      {role && (
        <Dialog
          title={`Layout for: ${ROLE_NAMES[role]}`}
          onClose={() => setRole(undefined)}
          actions={
            <>
              <Button kind="quiet" disabled={!chosen.includes(role)} onClick={() => choose()}>
                Let Winnow pick
              </Button>
              <Button onClick={() => setRole(undefined)}>Close</Button>
            </>
          }
        >
          <div className="layout-choices all">
            {[...layouts.entries()].map(([index, { name, picture }]) => (
              <button
                key={index}
                type="button"
                className="look-choice"
                aria-pressed={roles[role] === index}
                onClick={() => attempt(() => choose(index))}
              >
                <img src={picture} alt="" />
                {name}
              </button>
            ))}
          </div>
        </Dialog>
      )}
    </Group>
  )
}

/** `children` are the choices of colour and font, which a template makes in the user's place. */
export function TemplateLook({
  deck,
  source,
  children,
}: {
  deck: string
  source: string
  children: ReactNode
}): ReactNode {
  const { data, problem } = useQuery(templateRoutes.ofDeck, { deck, source }, `decks/${deck}`, 'template')
  const { available = [], inUse, chart } = data ?? {}
  const names = [...new Set([...available, ...(inUse ? [inUse.name] : [])])]
  return (
    <>
      <Group label="Template">
        <ProblemNotice problem={problem ?? data?.problem} />
        {(names.length > 0 || data?.problem) && (
          <Select
            label="Template"
            value={data?.problem ? '' : (inUse?.name ?? NO_TEMPLATE)}
            options={[
              ...(data?.problem ? [['', 'Choose one'] as const] : []),
              [NO_TEMPLATE, 'None: Winnow’s own look'],
              ...names.map((name) => [name, name] as const),
            ]}
            onChange={(name) => name && attempt(() => call(templateRoutes.choose, { deck, name }))}
          />
        )}
        <div className="row wrap">
          <Button icon={LayoutTemplate} onClick={async () => addTemplates((await choosePaths('files')) ?? [], deck)}>
            Add a template
          </Button>
        </div>
        <p className="hint">
          {inUse
            ? 'Colours, fonts and artwork come from the template.'
            : 'Or drop a PowerPoint file here to build on it, or a PDF to take its colours and fonts.'}
        </p>
        {chart && (
          <div className="row">
            <span className="hint grow">Charts follow {chart}.</span>
            <Button kind="quiet" onClick={() => call(templateRoutes.dropChart, { deck })}>
              Stop using it
            </Button>
          </div>
        )}
      </Group>
      {inUse ? <Layouts deck={deck} inUse={inUse} /> : children}
    </>
  )
}
