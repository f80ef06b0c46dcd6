import type { ReactNode } from 'react'
import {
  EVIDENCE,
  EVIDENCE_KINDS,
  lineOf,
  type Section,
  weightIn,
  withSection,
  withWeight,
} from '../../../shared/rubric-edits'
import { capitalised } from '../../../shared/wording'
import { Select } from '../../ui/field'

const WEIGHTS = ['ignore', 'low', 'normal', 'high']

export function RubricForm({ text, onChange }: { text: string; onChange(text: string): void }): ReactNode {
  const line = (name: Section, label: string, placeholder: string): ReactNode => (
    <label className="stack tight">
      {label}
      <input
        placeholder={placeholder}
        value={lineOf(text, name)}
        onChange={(event) => onChange(withSection(text, name, event.target.value))}
      />
    </label>
  )
  return (
    <div className="rubric-form stack">
      {line('Question', 'What do you want to find out?', 'For example: Should the fee be raised?')}
      <fieldset className="stack tight">
        <legend>How much does each count?</legend>
        {EVIDENCE_KINDS.map((kind) => (
          <div key={kind} className="rubric-weight">
            <span>{EVIDENCE[kind]}</span>
            <Select
              label={EVIDENCE[kind]}
              value={weightIn(text, kind)}
              options={[...new Set([...WEIGHTS, weightIn(text, kind)])].map((each) => [each, capitalised(each)])}
              onChange={(weight) => onChange(withWeight(text, kind, weight))}
            />
          </div>
        ))}
      </fieldset>
      {line('Favour', 'Score higher what discusses', 'Words or phrases, with commas between')}
      {line('Discount', 'Score lower what dwells on', 'Words or phrases, with commas between')}
      <details>
        <summary>The whole rubric, with the scales that a model follows</summary>
        <textarea
          aria-label="Text of the rubric"
          rows={24}
          spellCheck={false}
          value={text}
          onChange={(event) => onChange(event.target.value)}
        />
      </details>
    </div>
  )
}
