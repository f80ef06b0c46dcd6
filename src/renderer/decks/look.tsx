import { Bookmark } from 'lucide-react'
import type { ReactNode } from 'react'
import { deckRoutes } from '../../shared/api/deck'
import { hexOf, type Palette, type ThemeChoice } from '../../shared/slide-values'
import { capitalised } from '../../shared/wording'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { ProblemNotice } from '../ui/notice'
import { attempt, toast } from '../ui/toasts'
import { Group } from './form/fields'
import { TemplateLook } from './template-look'

const ROLES: Record<keyof Palette, string> = {
  primary: 'Main',
  secondary: 'Second',
  accent: 'Accent',
  light: 'Tint',
  bg: 'Page',
}
const STAND_INS: Record<string, string> = {
  Calibri: 'Carlito',
  Cambria: 'Caladea',
  Georgia: 'Gelasio',
  'Times New Roman': 'Tinos',
  'Courier New': 'Cousine',
}
const css = (colour: string | undefined): string => `#${hexOf(colour ?? '') ?? 'FFFFFF'}`

function Choice({
  name,
  isChosen,
  onChoose,
  children,
}: {
  name: string
  isChosen: boolean
  onChoose(): unknown
  children?: ReactNode
}): ReactNode {
  return (
    <button type="button" className="look-choice" aria-pressed={isChosen} onClick={() => attempt(onChoose)}>
      {children}
      {capitalised(name)}
    </button>
  )
}

type Props = { deck: string; source: string; onChange(next: ThemeChoice, before: ThemeChoice): Promise<void> }

export function Look({ deck, source, onChange }: Props): ReactNode {
  const { data, problem } = useQuery(deckRoutes.themes, { deck }, `decks/${deck}`)
  if (!data) return <ProblemNotice problem={problem} />
  const { palettes, fonts, corners, badges, chosen } = data
  const isNamed = (part: keyof ThemeChoice, name: string): boolean =>
    String(chosen[part]).toLowerCase() === name.toLowerCase()
  const change = (changes: object): Promise<void> => onChange({ ...chosen, ...changes }, chosen)
  const choice = (part: keyof ThemeChoice, name: string, picture?: ReactNode): ReactNode => (
    <Choice key={name} name={name} isChosen={isNamed(part, name)} onChoose={() => change({ [part]: name })}>
      {picture}
    </Choice>
  )
  const colours =
    typeof chosen.palette === 'object'
      ? chosen.palette
      : (palettes.find(({ name }) => isNamed('palette', name)) ?? palettes[0])?.colours
  async function remember(): Promise<void> {
    await call(deckRoutes.saveLook, { deck, source })
    toast({ text: 'New decks will start with this look. It is kept in MEMORY.md.' })
  }
  return (
    <>
      <ProblemNotice problem={problem} />
      <TemplateLook deck={deck} source={source}>
        <Group label="Colours">
          <div className="look-choices">
            {palettes.map(({ name, colours: own }) =>
              choice(
                'palette',
                name,
                <span className="swatches" style={{ background: css(own.bg) }}>
                  {(['primary', 'secondary', 'accent', 'light'] as const).map((role) => (
                    <i key={role} style={{ background: css(own[role]) }} />
                  ))}
                </span>,
              ),
            )}
          </div>
          <div className="own-colours">
            {(Object.keys(ROLES) as (keyof Palette)[]).map((role) => (
              <label key={`${role}${colours?.[role]}`} className="hint">
                <input
                  type="color"
                  defaultValue={css(colours?.[role])}
                  // React's own event comes with every move of the picker, and this one only at the end.
                  ref={(input) => {
                    if (input)
                      input.onchange = () => attempt(() => change({ palette: { ...colours, [role]: input.value } }))
                  }}
                />
                {ROLES[role]}
              </label>
            ))}
          </div>
        </Group>
        <Group label="Fonts">
          <div className="look-choices">
            {fonts.map(({ name, heading, body }) =>
              choice(
                'fonts',
                name,
                <span
                  className="font-sample"
                  aria-hidden
                  title={`${heading} and ${body}`}
                  style={{
                    fontFamily: `"${heading}", ${STAND_INS[heading] ?? 'Arimo'}`,
                  }}
                >
                  Aa
                </span>,
              ),
            )}
          </div>
        </Group>
      </TemplateLook>
      <Group label="Corners">
        <div className="look-choices four">
          {corners.map((name) => choice('corners', name, <span className={`corner-sample ${name}`} />))}
        </div>
      </Group>
      <Group label="Page number">
        <div className="look-choices">{badges.map((name) => choice('badge', name))}</div>
      </Group>
      <div className="row wrap">
        <Button icon={Bookmark} onClick={remember}>
          Use for new decks
        </Button>
        <Button kind="quiet" disabled={Object.keys(chosen).length === 0} onClick={() => onChange({}, chosen)}>
          Reset
        </Button>
      </div>
    </>
  )
}
