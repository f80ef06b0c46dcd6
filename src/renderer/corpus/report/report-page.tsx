import type { ReactNode } from 'react'
import type { Report, Statement } from '../../../shared/report'
import type { Span } from '../../../shared/span'
import { StatusBadge } from '../../trace/claim-list'
import { ClaimText } from '../../ui/claim-text'
import { Notice } from '../../ui/notice'
import { hrefOf } from '../../ui/place'

export type Opened = { text: string; span: Span }

type Props = {
  corpus: string
  report: Report
  open: Opened | undefined
  isStale(text: string): boolean
  onOpen(opened: Opened): void
}

export function ReportPage({ corpus, report, open, isStale, onOpen }: Props): ReactNode {
  const sentence = (statement: Statement): ReactNode => (
    <span key={statement.text}>
      <ClaimText
        claim={statement}
        opensCounts
        open={open?.text === statement.text ? open.span : undefined}
        onOpen={(span) => onOpen({ text: statement.text, span })}
      />
      {isStale(statement.text) && <StatusBadge status="stale" />}
      {statement.cites.map((filename) => {
        const span = statement.spans.find(
          ({ file }) => file.endsWith(`/${filename}`) || file.endsWith(`/.text/${filename}.txt`),
        )
        return (
          <button
            key={filename}
            type="button"
            className="citation"
            disabled={!span}
            onClick={() => span && onOpen({ text: statement.text, span })}
          >
            {filename}
          </button>
        )
      })}
    </span>
  )
  return (
    <article className="report prose">
      {report.caveats.map((caveat) => (
        <Notice key={caveat} tone="warning">
          {caveat}
        </Notice>
      ))}
      {report.question && <p className="report-question">{report.question}</p>}
      <p>{report.framing.map(sentence)}</p>
      {report.themes.map(({ name, reach, points }) => (
        <section key={name}>
          <h2>{name}</h2>
          <p className="report-reach">
            {sentence(reach)}
            <a href={hrefOf('corpus', corpus, 'scores', 'theme', name)}>See them</a>
          </p>
          <ul>
            {points.map((point) => (
              <li key={point.text}>{sentence(point)}</li>
            ))}
          </ul>
        </section>
      ))}
      {report.themesNote && <p>{report.themesNote}</p>}
      <section>
        <h2>Minority view</h2>
        <p>{report.minority.map(sentence)}</p>
      </section>
      <section>
        <h2>Disputed items, for human review</h2>
        {report.disputed.length === 0 && <p>None.</p>}
        <ul>
          {report.disputed.map((dispute) => (
            <li key={`${dispute.cites}${dispute.text}`}>
              {sentence(dispute)} <a href={hrefOf('corpus', corpus, 'review', ...dispute.cites)}>Review</a>
            </li>
          ))}
        </ul>
      </section>
      <footer className="hint">{report.countsLine}</footer>
    </article>
  )
}
