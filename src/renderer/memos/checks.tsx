import { AudioLines, CheckCheck, CircleCheck, Sparkles } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { type Memo, memoRoutes } from '../../shared/api/memo'
import type { Span } from '../../shared/span'
import { counted } from '../../shared/wording'
import { Card, type CardActions, Dismissed, VoiceCard } from '../editor/cards'
import type { LinkedFile } from '../editor/linked-file'
import { PaneTabs } from '../editor/pane-tabs'
import { showPlace } from '../editor/underlines'
import { useVoiceFlags, type VoiceState } from '../editor/use-voice-flags'
import { call } from '../engine/port'
import { StaleNotice } from '../trace/claim-list'
import { TracePane } from '../trace/trace-pane'
import { Button } from '../ui/button'
import { Empty, ProblemNotice } from '../ui/notice'
import { goTo } from '../ui/place'
import { Scroll, SourcePane } from '../ui/source-pane'
import { ClaimReasons, FactsHead, SettledClaims } from './facts-pane'
import { type DeskFinding, openFindings } from './findings'
import { SourcesPane } from './sources-pane'
import { useFactCheck } from './use-fact-check'
import { useModelVoice } from './use-model-voice'
import { useTraced } from './use-traced'
import { useTriage } from './use-triage'

const MODIFIER = /Mac/.test(navigator.platform) ? '⌘' : 'Ctrl'

function NoFlags({ voice: { check } }: { voice: VoiceState }): ReactNode {
  if (!check) return null
  if (check.hasProfile)
    return (
      <Empty icon={CircleCheck} title="No open flags">
        Winnow read {counted(check.sentences, 'sentence')} against your voice profile, and keeps reading as you type.
      </Empty>
    )
  return (
    <Empty
      icon={AudioLines}
      title="Winnow does not know your voice yet"
      action={
        <Button kind="primary" onClick={() => goTo('voice')}>
          Add your writing
        </Button>
      }
    >
      Give it five things that you wrote, and it underlines what does not sound like you.
    </Empty>
  )
}

/** The pane beside the draft: both checks, and what the facts are checked against. */
export function Checks({ slug, memo, link }: { slug: string; memo: Memo; link: LinkedFile }): ReactNode {
  const { text } = link.state.use()
  const voice = useVoiceFlags(text)
  const model = useModelVoice(slug, text, voice.flags)
  const facts = useFactCheck(slug, memo, link, text)
  const findings = useMemo(
    () => openFindings(text, model.flags, facts.claims, memo.dismissed),
    [text, model.flags, facts.claims, memo.dismissed],
  )
  const { tab, setTab, listed, chosen, choose, accept, dismiss } = useTriage(slug, link, findings)
  const [span, setSpan] = useState<Span>()
  const traced = useTraced(link, tab === 'sources')
  const count = (check: string): number => findings.filter((finding) => finding.check === check).length
  const undoubted = listed.filter(({ proposal, tone }) => proposal !== null && tone !== 'disputed')

  function card(finding: DeskFinding): ReactNode {
    const actions: CardActions = {
      isOpen: finding === chosen,
      hasKeys: true,
      onOpen: () => choose(finding),
      onAccept: () => accept([finding]),
      onDismiss: () => dismiss(finding),
    }
    if (finding.check === 'voice') return <VoiceCard key={finding.id} flag={finding.flag} {...actions} />
    const { id, tone, label, text: words, proposal, claim } = finding
    return (
      <Card
        key={id}
        {...actions}
        tone={tone}
        title={`${tone === 'agreed' ? 'Agreed' : 'Disputed'}: ${label.toLowerCase()}`}
        text={words}
        proposal={proposal}
      >
        <ClaimReasons claim={claim} onSource={setSpan} />
        {proposal === null && (
          <p className="hint">There is no safe mend for this. Reword it yourself, or dismiss it.</p>
        )}
      </Card>
    )
  }

  return (
    <div className="checks">
      <aside className="detail" aria-label="Checks">
        <PaneTabs
          label="Kinds of check"
          current={tab}
          onChange={setTab}
          tabs={[
            ['voice', 'Voice', count('voice')],
            ['facts', 'Facts', count('facts')],
            ['sources', 'Sources'],
          ]}
        />
        <Scroll label="Findings">
          <StaleNotice claims={traced.claims} onOpen={traced.show} />
          {tab === 'sources' && <SourcesPane slug={slug} memo={memo} traced={traced} />}
          {tab === 'voice' && <ProblemNotice problem={voice.problem} />}
          {tab === 'voice' && listed.length === 0 && <NoFlags voice={voice} />}
          {tab === 'facts' && (
            <FactsHead memo={memo} facts={facts} text={text} onChooseSources={() => setTab('sources')} />
          )}
          {undoubted.length > 1 && (
            <Button icon={CheckCheck} onClick={() => accept(undoubted)}>
              Accept all {undoubted.length} {tab === 'voice' ? 'revisions' : 'agreed corrections'}
            </Button>
          )}
          {listed.length > 0 && <ul className="stack tight">{listed.map(card)}</ul>}
          {tab === 'facts' && (
            <SettledClaims facts={facts} onShow={({ start }) => showPlace(link.view, start)} onSource={setSpan} />
          )}
          {tab === 'voice' && voice.check?.hasProfile && model.action && (
            <Button icon={Sparkles} onClick={model.action.run}>
              {model.action.label}
            </Button>
          )}
          <Dismissed
            onRestore={({ check, key }) => call(memoRoutes.restore, { memo: slug, check, key })}
            dismissed={memo.dismissed.filter(({ check }) => check === tab)}
          />
        </Scroll>
        {listed.length > 0 && !span && (
          <footer className="hint">
            <span className="while-typing">
              <kbd>{MODIFIER} Enter</kbd> accepts, <kbd>F8</kbd> goes on, <kbd>Esc</kbd> frees the letter keys
            </span>
            <span className="while-deciding">
              <kbd>J</kbd> <kbd>K</kbd> move, <kbd>E</kbd> goes into the draft
            </span>
          </footer>
        )}
      </aside>
      {span && <SourcePane span={span} onClose={() => setSpan(undefined)} />}
      {!span && traced.open && <TracePane key={traced.open.text} claim={traced.open} onClose={() => traced.show()} />}
      {facts.dialog}
      {model.dialog}
    </div>
  )
}
