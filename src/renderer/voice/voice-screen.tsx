import { AudioLines, FilePlus, LoaderCircle, RefreshCw } from 'lucide-react'
import type { ReactNode } from 'react'
import { voiceRoutes } from '../../shared/api/voice'
import { DIMENSIONS, SAMPLES_NEEDED, type VoiceOverview } from '../../shared/voice'
import { counted } from '../../shared/wording'
import { choosePaths } from '../engine/files'
import { useQuery } from '../engine/use-query'
import { Button, RevealButton } from '../ui/button'
import { Empty, Notice, ProblemNotice } from '../ui/notice'
import { Scroll } from '../ui/source-pane'
import { activity, addSamples, build, notes } from './actions'
import { AskClaude } from './ask-claude'
import { DimensionCard } from './dimension-card'
import { Samples } from './samples'
import './voice.css'

const WARNINGS_SHOWN = 3

function AddButton({ kind }: { kind?: 'primary' }): ReactNode {
  return (
    <Button
      kind={kind}
      icon={FilePlus}
      onClick={() => choosePaths('files').then((paths) => paths && addSamples(paths))}
    >
      Add samples
    </Button>
  )
}

function NoProfile({ samples, missing }: VoiceOverview): ReactNode {
  if (missing === 0) {
    const action = (
      <Button kind="primary" icon={RefreshCw} onClick={() => build()}>
        Build the profile
      </Button>
    )
    return (
      <Empty icon={AudioLines} title="The samples are ready" action={action}>
        Winnow measures how they are written, on this computer, and then holds drafts to it.
      </Empty>
    )
  }
  return (
    <Empty
      icon={AudioLines}
      title={samples.length > 0 ? `Add ${counted(missing, 'more sample')}` : 'Show Winnow how you write'}
      action={<AddButton kind="primary" />}
    >
      Drop in {SAMPLES_NEEDED} or more pieces that you wrote yourself: memos, e-mails or talks, as Word, PDF, text or
      mail files. Your profile will appear here, and drafts will be checked against it.
    </Empty>
  )
}

function Profile({ profile, missing }: { profile: NonNullable<VoiceOverview['profile']>; missing: number }): ReactNode {
  const dimensions = profile.lines.some(({ dimension }) => dimension === null) ? [...DIMENSIONS, null] : DIMENSIONS
  return (
    <Scroll label="Voice profile">
      {profile.isStale && (
        <Notice>
          The samples have changed since this profile was built.{' '}
          {missing > 0
            ? `Add ${counted(missing, 'more sample')} to build it again.`
            : 'Rebuild it to take them in; your edits are kept.'}
        </Notice>
      )}
      <p className="soft">
        {profile.basis} Drafts are held to the lines marked Checked. Change a figure, remove a line or add your own.
      </p>
      {dimensions.map((dimension) => {
        const isHere = (each: { dimension: string | null }): boolean => each.dimension === dimension
        return (
          <DimensionCard
            key={dimension}
            dimension={dimension}
            lines={profile.lines.filter(isHere)}
            removed={profile.removed.filter(isHere)}
            plots={profile.plots.filter(isHere)}
          />
        )
      })}
    </Scroll>
  )
}

export function VoiceScreen(): ReactNode {
  const { data, problem } = useQuery(voiceRoutes.overview, {}, 'voice-samples', 'voice-profile.md')
  const doing = activity.use()
  const warnings = [...notes.use(), ...(data?.warnings ?? [])]
  const more = warnings.slice(WARNINGS_SHOWN)
  return (
    <>
      <header className="screen-head">
        <h1 className="grow">Voice</h1>
        <p className="row soft" role="status">
          {doing && <LoaderCircle aria-hidden className="spin" />}
          {doing}
        </p>
        {data?.profile && (
          <>
            <RevealButton file="voice-profile.md" />
            {data.missing === 0 && <AskClaude />}
            <Button
              icon={RefreshCw}
              kind={data.profile.isStale ? 'primary' : 'plain'}
              disabled={data.missing > 0}
              onClick={() => build()}
            >
              Rebuild
            </Button>
          </>
        )}
        {data && (data.profile || data.missing === 0) && <AddButton />}
      </header>
      <ProblemNotice problem={problem} />
      {warnings.slice(0, WARNINGS_SHOWN).map((warning) => (
        <ProblemNotice key={`${warning.file}${warning.cause}`} problem={warning} tone="warning" />
      ))}
      {more.length > 0 && (
        <Notice tone="warning">
          <details className="voice-more">
            <summary>{counted(more.length, 'more warning')}</summary>
            {more.map(({ file, cause }) => (
              <p key={`${file}${cause}`}>
                <code>{file}</code> {cause}
              </p>
            ))}
          </details>
        </Notice>
      )}
      {data && (
        <div className="split">
          {data.profile ? <Profile profile={data.profile} missing={data.missing} /> : <NoProfile {...data} />}
          {data.samples.length > 0 && <Samples samples={data.samples} />}
        </div>
      )}
    </>
  )
}
