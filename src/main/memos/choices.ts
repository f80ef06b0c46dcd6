import { DeskChoices, type Dismissal } from '../../shared/api/memo'
import { readJson, toJson, writeSafely } from '../workspace/files'

export type Choosing = (choices: DeskChoices) => Partial<DeskChoices>

export function readChoices(file: string): DeskChoices {
  return readJson(file, DeskChoices) ?? DeskChoices.parse({})
}

export function changeChoices(file: string, change: Choosing): null {
  const choices = readChoices(file)
  writeSafely(file, toJson({ ...choices, ...change(choices) }))
  return null
}

export function restoring({
  check,
  key,
}: Pick<Dismissal, 'check' | 'key'>): (choices: DeskChoices) => Pick<DeskChoices, 'dismissed'> {
  return ({ dismissed }) => ({ dismissed: dismissed.filter((each) => each.check !== check || each.key !== key) })
}

export function dismissing(dismissal: Dismissal): Choosing {
  return (choices) => ({ dismissed: [...restoring(dismissal)(choices).dismissed, dismissal] })
}
