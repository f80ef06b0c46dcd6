import { FolderOpen, Play, Redo2, Undo2 } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { workspaceRoutes } from '../../shared/api/workspace'
import type { Span } from '../../shared/span'
import { Editor, SaveState } from '../editor/editor'
import type { LinkedFile } from '../editor/linked-file'
import { PaneTabs } from '../editor/pane-tabs'
import { drawUnderlines } from '../editor/underlines'
import { call } from '../engine/port'
import { ClaimList, StaleNotice } from '../trace/claim-list'
import { TracePane } from '../trace/trace-pane'
import { Button } from '../ui/button'
import { Select } from '../ui/field'
import { stepKeys, useKeys } from '../ui/keys'
import { Notice, ProblemNotice } from '../ui/notice'
import { Scroll, SourcePane } from '../ui/source-pane'
import { ExportButton } from './export-button'
import { figureDrop } from './figure-drop'
import { DeckFileNotices } from './file-notices'
import { Findings, type StudioFinding } from './findings'
import { OpenSource } from './form/bullets'
import { placeFigures } from './form/figure'
import { SlideForm } from './form/slide-form'
import { Look } from './look'
import { Notes } from './notes'
import { Presenter } from './presenter'
import { SlidePicture } from './slide-picture'
import { Thumbnails } from './thumbnails'
import { useFindings } from './use-findings'
import { useHistory } from './use-history'
import { usePreview, useSurroundings } from './use-preview'
import { useSlideClaims } from './use-slide-claims'
import { useSlides } from './use-slides'
import { type OpenFile, useSourceFile } from './use-source-file'

type Props = { deck: string; heading: ReactNode }
type Tab = 'slide' | 'source' | 'look' | 'check'

function Workbench({ deck, heading, link, open }: Props & { link: LinkedFile; open: OpenFile }): ReactNode {
  const { file, text } = link.state.use()
  const inDeck = (path: string): string => path.slice(`decks/${deck}/`.length)
  const source = inDeck(file)
  const hasForm = /\.json$/i.test(source)
  const preview = usePreview(deck, source, text, useSurroundings(deck, text))
  const { current, editing, arranging, choose, chooseAt } = useSlides(link, preview, open)
  const history = useHistory(deck, link, chooseAt)
  const findings = useFindings(deck, preview)
  const [tab, setTab] = useState<Tab>(hasForm ? 'slide' : 'source')
  const [span, setSpan] = useState<Span>()
  const [isPresenting, setIsPresenting] = useState(false)
  const pictures = preview.good?.slides ?? []
  const at = current ? pictures.indexOf(current) : 0
  const claims = useSlideClaims(file, text, current)
  const marks = new Map(findings.toReversed().map(({ slide, severity }) => [slide ?? 0, severity]))
  const fault = preview.isBroken ? findings.find(({ severity }) => severity === 'error') : undefined
  const [worst, ...others] = fault
    ? []
    : findings.filter(({ slide, severity }) => slide === at + 1 && severity === 'error')

  function show({ slide, offset, file: elsewhere }: StudioFinding): void {
    if (slide !== undefined) choose(pictures[slide - 1])
    if (offset === undefined) return
    setTab('source')
    open(elsewhere ?? file, offset)
  }
  useKeys({ ...stepKeys((by) => choose(pictures[at + by])), p: () => setIsPresenting(true) })
  useEffect(() => {
    const inPlace = preview.issues
      .filter((issue) => !issue.file)
      .map(({ start, end, severity, message }) => {
        // A missing bracket is at no character, so the one before it is marked.
        const from = Math.max(0, Math.min(start, preview.text.length - 1))
        return {
          start: from,
          end: Math.min(preview.text.length, Math.max(end, from + 1)),
          className: `underline ${severity}`,
          title: message,
        }
      })
    drawUnderlines(link.view, preview.text, inPlace)
  }, [link, preview])
  useEffect(() => {
    figureDrop.set(editing ? (files) => placeFigures(deck, editing.slide, files) : null)
    return () => figureDrop.set(null)
  })

  return (
    <>
      <header className="screen-head">
        {heading}
        <Button icon={Play} shortcut="P" disabled={!preview.good} onClick={() => setIsPresenting(true)}>
          Present
        </Button>
        <ExportButton deck={deck} source={source} save={() => link.saved()} />
      </header>
      <DeckFileNotices deck={deck} link={link} />
      <div className="split studio">
        <Thumbnails slides={pictures} current={current} marks={marks} arranging={arranging} onChoose={choose} />
        <div className="screen">
          <div className="format-bar">
            <Button
              kind="quiet"
              icon={Undo2}
              label="Undo the last change"
              disabled={!history.canUndo}
              onClick={history.undo}
            />
            <Button kind="quiet" icon={Redo2} label="Redo" disabled={!history.canRedo} onClick={history.redo} />
            <Button
              kind="quiet"
              icon={FolderOpen}
              label="Show in folder"
              onClick={() => call(workspaceRoutes.reveal, { file })}
            />
            <span className="grow" />
            {current && (
              <span className="hint">
                Slide {at + 1} of {pictures.length}
              </span>
            )}
            <SaveState link={link} />
          </div>
          <Scroll label="Stage" className="stage">
            <section ref={claims.watch} aria-label="Preview" className="preview">
              {current && <SlidePicture svg={current.svg} />}
            </section>
            <ProblemNotice problem={preview.problem} />
            <StaleNotice
              claims={claims.all}
              onOpen={(claim) => {
                choose(pictures.find(({ sourceIndex }) => sourceIndex + 1 === claim.slide))
                claims.show(claim)
              }}
            />
            {fault && (
              <Notice
                tone="error"
                actions={fault.offset !== undefined && <Button onClick={() => show(fault)}>Show in the source</Button>}
              >
                <strong>{fault.where}.</strong> {fault.message} {preview.good && 'This is the last good picture.'}
              </Notice>
            )}
            {worst && (
              <Notice
                tone="warning"
                actions={
                  others.length > 0 &&
                  tab !== 'check' && <Button onClick={() => setTab('check')}>{others.length} more</Button>
                }
              >
                {worst.message}
              </Notice>
            )}
            {editing ? (
              <Notes key={editing.slide.path.join()} deck={deck} slot={editing.slide.named('notes', 'speaker_notes')} />
            ) : (
              current?.notes && <p className="soft">{current.notes}</p>
            )}
          </Scroll>
        </div>
        <div className={`checks ${tab === 'source' ? 'is-wide' : ''}`}>
          <aside className="detail" aria-label="Edit">
            <PaneTabs<Tab>
              label="Ways to edit"
              current={tab}
              onChange={setTab}
              tabs={[
                ...(hasForm ? [['slide', 'Slide'] as [Tab, string]] : []),
                ['look', 'Look'],
                ['check', 'Check', findings.length],
                ['source', 'Source'],
              ]}
            />
            {tab === 'source' && preview.files.length > 0 && (
              <div className="format-bar">
                <Select
                  label="File"
                  value={file}
                  options={[...new Set([...preview.files, file])].map((each) => [each, inDeck(each)])}
                  onChange={open}
                />
              </div>
            )}
            {tab === 'source' ? (
              <Editor view={link.view} />
            ) : (
              <Scroll key={tab} label="Controls">
                {tab === 'look' && <Look deck={deck} source={source} onChange={history.changeLook} />}
                {tab === 'check' && <Findings findings={findings} current={at + 1} onShow={show} />}
                {tab === 'check' && claims.here.length > 0 && (
                  <div className="stack tight">
                    <h2>Says who? The claims on this slide</h2>
                    <ClaimList claims={claims.here} onOpen={claims.show} />
                  </div>
                )}
                {tab === 'slide' && editing && (
                  <OpenSource value={setSpan}>
                    <SlideForm
                      key={editing.slide.path.join()}
                      deck={deck}
                      {...editing}
                      onShowSource={() => setTab('source')}
                    />
                  </OpenSource>
                )}
                {tab === 'slide' && !editing && (
                  <Notice actions={<Button onClick={() => setTab('source')}>Open the source</Button>}>
                    The form needs a slides.json that can be read.
                  </Notice>
                )}
              </Scroll>
            )}
          </aside>
          {span && <SourcePane span={span} onClose={() => setSpan(undefined)} />}
          {!span && claims.open && (
            <TracePane key={claims.open.text} claim={claims.open} onClose={() => claims.show()} />
          )}
        </div>
      </div>
      {isPresenting && preview.good && (
        <Presenter
          deck={preview.good}
          from={at}
          onClose={(last) => {
            setIsPresenting(false)
            choose(pictures[last])
          }}
        />
      )}
    </>
  )
}

export function Studio({ file, ...props }: Props & { file: string }): ReactNode {
  const { link, problem, open } = useSourceFile(file)
  if (link) return <Workbench {...props} link={link} open={open} />
  return (
    <>
      <header className="screen-head">{props.heading}</header>
      <ProblemNotice problem={problem} />
    </>
  )
}
