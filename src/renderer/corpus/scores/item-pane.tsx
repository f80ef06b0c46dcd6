import type { ReactNode } from 'react'
import { type ItemView, scoreRoutes } from '../../../shared/api/scores'
import { type Overview, wholeScore } from '../../../shared/corpus'
import type { Range } from '../../../shared/span'
import { capitalised, counted } from '../../../shared/wording'
import { call } from '../../engine/port'
import { useQuery } from '../../engine/use-query'
import { ItemUses } from '../../trace/item-uses'
import { Button } from '../../ui/button'
import { Select } from '../../ui/field'
import { MarkedText } from '../../ui/marked-text'
import { ProblemNotice } from '../../ui/notice'
import { Scroll } from '../../ui/source-pane'
import { attempt } from '../../ui/toasts'
import { stanceNames } from './names'

const SCORES = ['1', '2', '3', '4', '5'].map((score) => [score, score] as const)

function matches(text: string, search: string): Range[] {
  const words = search.match(/[\p{L}\p{N}]+/gu)
  return words
    ? [...text.matchAll(new RegExp(`(?<![a-z])(?:${words.join('|')})[a-z]*`, 'giu'))]
        .slice(0, 500)
        .map(({ index, 0: word }) => ({ start: index, end: index + word.length }))
    : []
}

function Override({
  corpus,
  detail: { filename, novelty, substance, engine },
}: { corpus: string } & Pick<ItemView, 'detail'>): ReactNode {
  if (novelty === null || substance === null) return null
  const scores = { novelty: wholeScore(novelty), substance: wholeScore(substance) }
  return (
    <div className="row wrap">
      {(['novelty', 'substance'] as const).map((name) => (
        <span key={name} className="row soft">
          {capitalised(name)}
          <Select
            label={`Your ${name} score`}
            value={String(scores[name])}
            options={SCORES}
            onChange={(score) =>
              attempt(() =>
                call(scoreRoutes.override, { corpus, filename, scores: { ...scores, [name]: Number(score) } }),
              )
            }
          />
        </span>
      ))}
      {engine === 'you' && (
        <Button kind="quiet" onClick={() => call(scoreRoutes.override, { corpus, filename, scores: null })}>
          Reset
        </Button>
      )}
    </div>
  )
}

export function ItemPane({
  overview,
  corpus,
  filename,
  search,
  onCopies,
}: {
  corpus: string
  overview: Overview
  filename: string | undefined
  search: string
  onCopies(group: string): void
}): ReactNode {
  const { data, problem } = useQuery(scoreRoutes.item, filename ? { corpus, filename } : null, `corpus/${corpus}`)
  if (!data) return <ProblemNotice problem={problem} />
  const { detail, item, text, copies } = data
  const { group } = detail
  return (
    <Scroll key={item.filename} label="The chosen item">
      <div>
        <h2>{item.title ?? item.filename}</h2>
        <p className="hint">
          {[
            item.title && item.filename,
            item.author,
            item.date?.slice(0, 10),
            counted(detail.words, 'word'),
            item.ocr && 'read by OCR',
          ]
            .filter(Boolean)
            .join(' · ')}
          {item.url?.match(/^https?:\/\//) && (
            <>
              {' '}
              ·{' '}
              <a href={item.url} target="_blank" rel="noreferrer">
                Online
              </a>
            </>
          )}
        </p>
      </div>
      <Override corpus={corpus} detail={detail} />
      <p>{detail.justification ?? detail.reason}</p>
      <div className="row wrap">
        {detail.stance !== 'unclear' && (
          <span className="badge accent">
            {overview.isYesNo && 'To your question: '}
            {stanceNames(overview)[detail.stance]}
          </span>
        )}
        {detail.themes.map((theme) => (
          <span key={theme} className="badge">
            {theme}
          </span>
        ))}
      </div>
      {group && (
        <p className="soft">
          {detail.added ? 'The marked passages are what this sender added to a form letter. ' : 'A form letter. '}
          <button type="button" className="link" onClick={() => onCopies(group)}>
            List all {counted(copies, 'copy', 'copies')}
          </button>
        </p>
      )}
      <ItemUses corpus={corpus} filename={item.filename} />
      <div className="card">
        <MarkedText text={text} ranges={search.trim() ? matches(text, search) : (detail.added ?? [])} />
      </div>
    </Scroll>
  )
}
