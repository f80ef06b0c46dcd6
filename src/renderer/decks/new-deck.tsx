import { Plus } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { deckRoutes } from '../../shared/api/deck'
import { type DraftStep, deckDraftRoutes } from '../../shared/api/deck-draft'
import { studioRoutes } from '../../shared/api/studio'
import { DECK_TYPE_NAMES, DECK_TYPES, type DeckType, type DeliveryContext } from '../../shared/deck-types'
import { freeSlug } from '../../shared/free-slug'
import { listed, titleOf } from '../../shared/wording'
import { baseName, choosePaths } from '../engine/files'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { Select } from '../ui/field'
import { goTo } from '../ui/place'
import { Scroll } from '../ui/source-pane'
import { addMaterial, material, openOrAddMaterial } from './chosen-material'
import { openDecks } from './existing/open'
import { useDrafting } from './use-drafting'

const DELIVERIES: [DeliveryContext, string][] = [
  ['live', 'Presented live: few words'],
  ['pre-read', 'Read beforehand: more words'],
  ['standalone', 'Read on its own: most words'],
]
const AUDIENCES = ['Executives', 'The board', 'Peers', 'Other teams']
const MOST_SLIDES = 200

const slashed = (path: string): string => path.replaceAll('\\', '/')
const isSameFile = (absolute: string, path: string): boolean =>
  absolute === path || slashed(absolute).endsWith(`/${path}`)
const isUpload = (path: string): boolean => slashed(path).includes('.winnow/uploads/')

function Question({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <fieldset className="question">
      <legend>{title}</legend>
      {children}
    </fieldset>
  )
}

export function NewDeck(): ReactNode {
  const { data: offered = [] } = useQuery(deckDraftRoutes.sources, {}, 'corpus', 'memos')
  const { data: taken = [] } = useQuery(deckRoutes.list, {}, 'decks')
  const chosen = material.use()
  const [answers, setAnswers] = useState({ audience: '', takeaway: '', slides: '', name: '' })
  const [type, setType] = useState<DeckType>()
  const [delivery, setDelivery] = useState<DeliveryContext>('live')
  // A second try after a failure goes into the folder that the first one made.
  const [begun, setBegun] = useState<string>()
  const others = chosen.filter((file) => !offered.some(({ path }) => isSameFile(path, file)))
  const sources = [...offered, ...others.map((path) => ({ path, kind: 'file', name: baseName(path) }))]
  const isChosen = (path: string): boolean => chosen.some((file) => isSameFile(path, file))
  const suggested = `${sources.find(({ path }) => isChosen(path))?.name.replace(/\.\w+$/, '') ?? 'Untitled'} ${type ?? 'deck'}`
  const deck = freeSlug(
    answers.name.trim() || suggested,
    taken.filter((slug) => slug !== begun),
  )
  const { draft, isRunning, bar } = useDrafting(begun ?? deck)
  const lacking = [
    chosen.length === 0 && 'the material',
    answers.audience.trim() === '' && 'the audience',
    !type && 'the kind of deck',
  ].flatMap((each) => each || [])
  const field = (name: keyof typeof answers): object => ({
    value: answers[name],
    onChange: ({ target }: { target: HTMLInputElement }) => setAnswers({ ...answers, [name]: target.value }),
  })

  async function start(until: DraftStep): Promise<void> {
    setBegun(deck)
    // What a browser sent is cleared away after a day, and the later steps still need it.
    const uploads = chosen.filter(isUpload)
    if (uploads.length > 0)
      material.set([
        ...chosen.filter((file) => !isUpload(file)),
        ...(await call(studioRoutes.addMaterial, { deck, inputs: uploads })),
      ])
    const slides =
      answers.slides === '' ? undefined : Math.min(MOST_SLIDES, Math.max(1, Math.round(Number(answers.slides))))
    const takeaway = answers.takeaway.trim() || undefined
    await draft({
      deck,
      until,
      sources: material.get(),
      audience: answers.audience,
      type,
      takeaway,
      slides,
      deliveryContext: delivery,
    })
  }

  return (
    <>
      <header className="screen-head">
        <h1 className="grow">New deck</h1>
        <Button kind="quiet" onClick={async () => openDecks(await choosePaths('files'))}>
          Open a PowerPoint deck
        </Button>
        <Button
          kind="quiet"
          onClick={async () =>
            goTo('decks', await call(studioRoutes.startBlank, { title: answers.name.trim() || 'Untitled deck' }))
          }
        >
          Start with a blank deck
        </Button>
      </header>
      {bar}
      <Scroll label="Questions">
        <div className="column new-deck">
          <Question title="What is it made from?">
            <div className="row wrap">
              {sources.map(({ path, kind, name }) => (
                <label key={path} className="option row">
                  <input
                    type="checkbox"
                    checked={isChosen(path)}
                    onChange={({ target }) =>
                      target.checked
                        ? addMaterial([path])
                        : material.set(chosen.filter((file) => !isSameFile(path, file)))
                    }
                  />
                  {name} <span className="hint">{kind}</span>
                </label>
              ))}
              <Button icon={Plus} onClick={async () => openOrAddMaterial(await choosePaths('files'))}>
                Add notes or figures
              </Button>
            </div>
          </Question>
          <Question title="Who is it for?">
            <input
              aria-label="Audience"
              list="audiences"
              placeholder="Such as: the board, who will vote on it in June"
              {...field('audience')}
            />
            <datalist id="audiences">
              {AUDIENCES.map((each) => (
                <option key={each} value={each} />
              ))}
            </datalist>
          </Question>
          <Question title="What kind of deck is it?">
            <div className="deck-types">
              {DECK_TYPE_NAMES.map((name) => (
                <label key={name} className="option row">
                  <input type="radio" name="type" checked={type === name} onChange={() => setType(name)} />
                  <span className="grow">
                    <strong>{name}</strong>
                    <span className="hint">{DECK_TYPES[name].about}</span>
                  </span>
                </label>
              ))}
            </div>
          </Question>
          <Question title="If you like">
            <label className="labelled">
              <span>The one thing that they should take away</span>
              <input placeholder="Left empty, it is taken from the material" {...field('takeaway')} />
            </label>
            <div className="deck-details">
              <div className="labelled">
                <span>How it is delivered</span>
                <Select<DeliveryContext>
                  label="How it is delivered"
                  value={delivery}
                  options={DELIVERIES}
                  onChange={setDelivery}
                />
              </div>
              <label className="labelled">
                <span>Slides at most</span>
                <input
                  type="number"
                  min={1}
                  max={MOST_SLIDES}
                  placeholder={type && String(DECK_TYPES[type].most)}
                  {...field('slides')}
                />
              </label>
              <label className="labelled">
                <span>Name</span>
                <input maxLength={60} placeholder={titleOf(deck)} {...field('name')} />
              </label>
            </div>
          </Question>
        </div>
      </Scroll>
      <footer className="screen-foot">
        <span className="grow soft">
          {lacking.length > 0
            ? `Choose ${listed(lacking)}.`
            : 'Step by step, you can edit the spec and the narrative before the slides are made.'}
        </span>
        <Button disabled={lacking.length > 0 || isRunning} onClick={() => start('spec')}>
          Go step by step
        </Button>
        <Button kind="primary" disabled={lacking.length > 0 || isRunning} onClick={() => start('slides')}>
          Draft the deck
        </Button>
      </footer>
    </>
  )
}
