import { FolderOpen, Hammer, Play, Redo2, Undo2 } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { type ExistingView, existingDeckRoutes as routes } from '../../../shared/api/existing-deck'
import { workspaceRoutes } from '../../../shared/api/workspace'
import { counted, titleOf } from '../../../shared/wording'
import { PaneTabs } from '../../editor/pane-tabs'
import { call } from '../../engine/port'
import { Button } from '../../ui/button'
import { stepKeys, useKeys } from '../../ui/keys'
import { Notice, ProblemNotice } from '../../ui/notice'
import { goTo } from '../../ui/place'
import { Scroll } from '../../ui/source-pane'
import { attempt, toast } from '../../ui/toasts'
import { FormatExport } from '../export-button'
import { Findings, type StudioFinding } from '../findings'
import { Presenter } from '../presenter'
import { SlidePicture } from '../slide-picture'
import { type Arranging, Thumbnails } from '../thumbnails'
import './existing.css'
import { SlideFields, Typed } from './slide-fields'
import { type Existing, useExisting } from './use-existing'

type Tab = 'slide' | 'check'

function findingsOf({ preview }: ExistingView): StudioFinding[] {
  return [
    ...preview.findings.map(({ severity, slide, message }) => ({
      severity,
      message,
      slide: slide ?? undefined,
      where: slide ? `Slide ${slide}` : 'The deck',
    })),
    ...preview.warnings.map(({ cause }) => ({ severity: 'warning' as const, where: 'The deck', message: cause })),
  ].sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'))
}

function Bench({ view, at, choose, edit, undo, redo, isBusy }: Existing & { view: ExistingView }): ReactNode {
  const [tab, setTab] = useState<Tab>('slide')
  // Fields name their slide by its place, so they are put away while the places change.
  const [isArranging, setIsArranging] = useState(false)
  const { slides, source } = view.preview
  const [current, fields, findings] = [slides[at], view.slides[at], findingsOf(view)]
  async function arrange(change: (() => Promise<void>) | undefined): Promise<void> {
    if (!change || isArranging) return
    if (document.activeElement instanceof HTMLTextAreaElement) document.activeElement.blur()
    setIsArranging(true)
    await attempt(change)
    setIsArranging(false)
  }
  const arranging: Arranging = {
    kinds: view.layouts.map((name, layout) => [String(layout), name]),
    add: (layout) => arrange(() => edit({ kind: 'add', slide: at, layout: Number(layout) }, at + 1)),
    copy: () => arrange(() => edit({ kind: 'duplicate', slide: at }, at + 1)),
    remove: () => arrange(() => edit({ kind: 'remove', slide: at })),
    move: (slide, to) => slide !== to && arrange(() => edit({ kind: 'move', slide, to }, to)),
  }
  useKeys({
    ...stepKeys((by) => slides[at + by] && choose(at + by)),
    'mod+z': () => arrange(undo),
    'mod+y': () => arrange(redo),
  })
  return (
    <div className="split studio">
      <Thumbnails
        slides={slides}
        current={current}
        marks={new Map(findings.toReversed().map(({ slide, severity }) => [slide ?? 0, severity]))}
        arranging={arranging}
        onChoose={({ sourceIndex }) => choose(sourceIndex)}
      />
      <div className="screen">
        <div className="format-bar">
          <Button
            kind="quiet"
            icon={Undo2}
            label="Undo the last change"
            disabled={!undo}
            onClick={() => arrange(undo)}
          />
          <Button kind="quiet" icon={Redo2} label="Redo" disabled={!redo} onClick={() => arrange(redo)} />
          <Button
            kind="quiet"
            icon={FolderOpen}
            label="Show in folder"
            onClick={() => call(workspaceRoutes.reveal, { file: source })}
          />
          <span className="grow" />
          <span className="hint">
            Slide {at + 1} of {slides.length}
            {fields?.hidden && ', hidden'}
          </span>
          <span className="hint" role="status">
            {isBusy ? 'Saving…' : 'Saved in a copy of your deck'}
          </span>
        </div>
        <Scroll label="Stage" className="stage">
          <section aria-label="Preview" className="preview">
            {current && <SlidePicture svg={current.svg} />}
          </section>
          {fields && fields.remarks.length > 0 && (
            <Notice>Only in this picture, not in the deck: {fields.remarks.join('; ')}.</Notice>
          )}
          <fieldset className="notes existing-fields" disabled={isArranging}>
            <Typed
              key={at}
              label="Speaker notes"
              value={current?.notes ?? ''}
              save={(text) => edit({ kind: 'notes', slide: at, text })}
            />
          </fieldset>
        </Scroll>
      </div>
      <div className="checks">
        <aside className="detail" aria-label="Edit">
          <PaneTabs<Tab>
            label="Ways to edit"
            current={tab}
            onChange={setTab}
            tabs={[
              ['slide', 'Slide'],
              ['check', 'Check', findings.length],
            ]}
          />
          <Scroll key={tab} label="Controls">
            {tab === 'check' && (
              <Findings findings={findings} current={at + 1} onShow={({ slide }) => slide && choose(slide - 1)} />
            )}
            {tab === 'slide' && fields && (
              <fieldset className="existing-fields" disabled={isArranging}>
                <SlideFields key={at} slide={at} fields={fields} edit={edit} />
              </fieldset>
            )}
          </Scroll>
        </aside>
      </div>
    </div>
  )
}

export function ExistingScreen({ deck }: { deck: string }): ReactNode {
  const existing = useExisting(deck)
  const { view, problem, at, choose, saved } = existing
  const [isPresenting, setIsPresenting] = useState(false)
  const shown = view?.preview.slides.filter((_, index) => index === at || !view.slides[index]?.hidden) ?? []
  useKeys({ p: () => setIsPresenting(true) })
  async function rebuild(): Promise<void> {
    await saved()
    const { deck: rebuilt, warnings } = await call(routes.rebuild, { deck })
    const more = warnings.length > 3 ? [`And ${counted(warnings.length - 3, 'more change')}.`] : []
    toast({
      text: ['This is a rebuilt copy.', ...warnings.slice(0, 3).map(({ cause }) => cause), ...more].join(' '),
      isError: warnings.length > 0,
    })
    goTo('decks', rebuilt)
  }
  return (
    <>
      <header className="screen-head">
        <h1 className="clip grow">{titleOf(deck)}</h1>
        <Button kind="quiet" icon={Hammer} disabled={!view} onClick={rebuild}>
          Rebuild in the studio
        </Button>
        <Button icon={Play} shortcut="P" disabled={!view} onClick={() => setIsPresenting(true)}>
          Present
        </Button>
        <FormatExport build={(format) => saved().then(() => call(routes.export, { deck, format }))} />
      </header>
      <ProblemNotice problem={problem} />
      {view && <Bench {...existing} view={view} />}
      {isPresenting && view && (
        <Presenter
          deck={{ ...view.preview, slides: shown }}
          from={shown.findIndex(({ sourceIndex }) => sourceIndex === at)}
          onClose={(last) => {
            setIsPresenting(false)
            choose(shown[last]?.sourceIndex ?? at)
          }}
        />
      )}
    </>
  )
}
