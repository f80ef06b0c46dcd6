import { type ReactNode, useState } from 'react'
import { corpusRoutes } from '../../shared/api/corpus'
import { scheduleRoutes } from '../../shared/api/schedule'
import { workspaceRoutes } from '../../shared/api/workspace'
import { costsMoney, type ScheduledTask, USUAL_TIMES } from '../../shared/schedule'
import type { EngineName } from '../../shared/settings'
import { titleOf } from '../../shared/wording'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { Field, Select } from '../ui/field'
import { FormDialog, TextField } from './form-dialog'

const DAYS = [
  ['daily', 'Every day'],
  ['weekdays', 'Every weekday'],
  ...['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'].map(
    (day) => [day, `Every ${day}`] as const,
  ),
] as const
const ENGINES: [EngineName, string][] = [
  ['local', 'Offline (free)'],
  ['claude', 'Claude (paid)'],
  ['server', 'A model on this computer (free)'],
]
const DELIVERIES = [
  ['save', 'Keep it in Winnow'],
  ['send', 'Also send it by e-mail'],
] as const

export function AddSchedule({ task, onClose }: { task: ScheduledTask; onClose(): void }): ReactNode {
  const isScan = task === 'scan'
  const corpora = useQuery(corpusRoutes.list, {}, 'corpus').data ?? []
  const settings = useQuery(workspaceRoutes.info, {}, 'winnow.json').data?.settings
  const [usualDay = '', usualTime = ''] = USUAL_TIMES[task].split(' ')
  const [day, setDay] = useState(usualDay)
  const [time, setTime] = useState(usualTime)
  const [chosenCorpus, setCorpus] = useState('')
  const [chosenEngine, setEngine] = useState<EngineName>()
  const [cap, setCap] = useState('')
  const [delivery, setDelivery] = useState<'save' | 'send'>('save')
  const corpus = chosenCorpus || (isScan ? corpora[0] : undefined)
  const engine = chosenEngine ?? settings?.engine ?? 'local'
  const isPaid = isScan && costsMoney(engine)
  const named = corpora.map((slug) => [slug, titleOf(slug)] as const)
  const request = {
    task,
    corpus,
    at: `${day} ${time}`,
    engine,
    maxCost: isPaid ? Number(cap) : undefined,
    send: delivery === 'send',
  }
  return (
    <FormDialog
      title={`Schedule a ${task}`}
      action="Schedule it"
      isReady={time !== '' && (!isScan || corpus !== undefined) && (!isPaid || cap !== '')}
      submit={() => call(scheduleRoutes.add, request)}
      onClose={onClose}
    >
      <Field
        label="Corpus"
        hint={
          isScan &&
          (corpora.length > 0
            ? 'Its sources are asked for what is new, and its report is brought up to date.'
            : 'Add a source or a folder first.')
        }
      >
        {(id) => (
          <Select
            id={id}
            value={corpus ?? ''}
            options={isScan ? named : [['', 'All of them'], ...named]}
            onChange={setCorpus}
          />
        )}
      </Field>
      <Field label="Day">{(id) => <Select<string> id={id} value={day} options={DAYS} onChange={setDay} />}</Field>
      <TextField label="Time" type="time" value={time} onChange={setTime} />
      {isScan ? (
        <Field label="Engine">
          {(id) => <Select<EngineName> id={id} value={engine} options={ENGINES} onChange={setEngine} />}
        </Field>
      ) : (
        <Field label="Delivery">
          {(id) => <Select<typeof delivery> id={id} value={delivery} options={DELIVERIES} onChange={setDelivery} />}
        </Field>
      )}
      {isPaid && (
        <TextField
          label="Spending cap for one scan"
          hint="In US dollars. A paid scan must have one."
          type="number"
          value={cap}
          onChange={setCap}
        />
      )}
    </FormDialog>
  )
}
