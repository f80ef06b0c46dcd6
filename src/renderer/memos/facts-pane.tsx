import { LoaderCircle, Scale } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { type CheckedClaim, CLAIM_LABEL_NAMES, factsRoutes } from '../../shared/api/facts'
import type { Memo } from '../../shared/api/memo'
import type { Span } from '../../shared/span'
import { counted, dollars, listed, titleOf } from '../../shared/wording'
import { baseName } from '../engine/files'
import { call } from '../engine/port'
import { Button } from '../ui/button'
import { Notice, ProblemNotice } from '../ui/notice'
import type { FactState } from './use-fact-check'

type Opens = { onSource(span: Span): void }

function Evidence({ span, onSource }: Opens & { span: Span }): ReactNode {
  const isWeb = /^https?:/.test(span.file)
  const quote = (
    <>
      <span className="quoted">{span.quote}</span>
      <span className="hint">{isWeb ? span.file : baseName(span.file)}</span>
    </>
  )
  return isWeb ? (
    <a className="passage" href={span.file} target="_blank" rel="noreferrer">
      {quote}
    </a>
  ) : (
    <button type="button" className="passage" title="Show it in the source" onClick={() => onSource(span)}>
      {quote}
    </button>
  )
}

/** What each checker said of a claim, and the passages that they went by. */
export function ClaimReasons({
  claim: { findings, evidence, reason },
  onSource,
}: Opens & { claim: CheckedClaim }): ReactNode {
  const cited = findings.flatMap((finding) => finding.evidence ?? [])
  const passages = new Map(
    (cited.length > 0 ? cited : evidence.slice(0, 1)).map((span) => [`${span.file}:${span.start}`, span]),
  )
  return (
    <>
      {findings.map(({ checker, kind, material, explanation }) => (
        <p key={`${checker}${kind}${explanation}`}>
          <strong>
            Checker {checker}
            {material ? '' : ', a note'}.
          </strong>{' '}
          {explanation}
        </p>
      ))}
      {reason && <p className="hint">{reason}</p>}
      {[...passages].map(([key, span]) => (
        <Evidence key={key} span={span} onSource={onSource} />
      ))}
    </>
  )
}

export function FactsHead({
  memo,
  facts,
  text,
  onChooseSources,
}: {
  memo: Memo
  facts: FactState
  text: string
  onChooseSources(): void
}): ReactNode {
  const { last, claims, run, progress, canSearch, start } = facts
  const [web, setWeb] = useState(false)
  const against = [
    memo.corpus && titleOf(memo.corpus),
    memo.sources.length > 0 && (memo.sources.length > 2 ? counted(memo.sources.length, 'source') : memo.sources),
  ].flatMap((part) => part || [])
  const changed = (last?.claims.length ?? 0) - claims.length
  if (run?.isRunning)
    return (
      <div className="row" role="status">
        <LoaderCircle aria-hidden className="spin" />
        <span className="grow">
          {progress ? `${progress.activity}: ${progress.done} of ${progress.total}` : 'Checking'}
          {progress && progress.cost > 0 && ` · ${dollars(progress.cost)}`}
        </span>
        <Button onClick={() => call(factsRoutes.cancel, { job: run.job })}>Cancel</Button>
      </div>
    )
  return (
    <div className="stack tight">
      <div className="row">
        <p className="grow soft">
          {against.length > 0 ? `Against ${listed(against)}. ` : 'Nothing to check against yet. '}
          <button type="button" className="link" onClick={onChooseSources}>
            {against.length > 0 ? 'Change' : 'Choose sources'}
          </button>
        </p>
        <Button
          kind={last ? 'plain' : 'primary'}
          icon={Scale}
          disabled={against.length === 0 && !(web && canSearch)}
          onClick={() => start(web)}
        >
          {last ? 'Check again' : 'Check the facts'}
        </Button>
      </div>
      {canSearch && (
        <label className="row">
          <input type="checkbox" checked={web} onChange={(event) => setWeb(event.target.checked)} />
          Let checker A search the web too
        </label>
      )}
      {run?.problems.slice(0, 5).map((problem) => (
        <ProblemNotice key={`${problem.file}${problem.cause}`} problem={problem} tone="warning" />
      ))}
      {last === null && (
        <p className="hint">
          Two checkers read each claim apart from each other. One hunts for what is wrong or unsupported, the other for
          what is overstated or missing its context.
        </p>
      )}
      {last && last.text !== text && (
        <Notice>
          {changed > 0
            ? `${counted(changed, 'claim')} changed after this check, and ${changed === 1 ? 'is' : 'are'} left out below.`
            : 'The draft has changed since this check. New sentences are not in it.'}
        </Notice>
      )}
    </div>
  )
}

/** The claims that need no decision. */
export function SettledClaims({
  facts: { last, claims },
  onShow,
  onSource,
}: Opens & { facts: FactState; onShow(claim: CheckedClaim): void }): ReactNode {
  if (!last) return null
  return (
    <div>
      {(['not-checked', 'clean'] as const).map((label) => {
        const own = claims.filter((claim) => claim.label === label)
        return (
          own.length > 0 && (
            <details key={label} className="fold">
              <summary>
                {CLAIM_LABEL_NAMES[label]}{' '}
                <span className={label === 'clean' ? 'badge good' : 'badge'}>{own.length}</span>
              </summary>
              <ul>
                {own.map((claim) => (
                  <li key={claim.id} className="stack tight">
                    <button type="button" title="Show it in the draft" onClick={() => onShow(claim)}>
                      {claim.text}
                    </button>
                    <ClaimReasons claim={claim} onSource={onSource} />
                  </li>
                ))}
              </ul>
            </details>
          )
        )
      })}
      <p className="hint">
        {counted(last.claims.length, 'claim')} read{' '}
        {last.engine === 'local' ? 'offline, by the local engine' : `by ${last.engine}`}.
      </p>
    </div>
  )
}
