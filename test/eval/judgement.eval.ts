import { join } from 'node:path'
import { DOCKETS, measureShortlists, readDocket } from './judgement/dockets'
import { measureFormLetters } from './judgement/form-letters'
import { measureStance } from './judgement/stance'
import { measureSubstance } from './judgement/substance'
import { measureThemes } from './judgement/themes'

export default async function ({ data }: { data?: string }) {
  if (!data)
    return console.log('Judgement: skipped, as substance, themes, stance and form letters all need the data folder.')
  const folder = join(data, 'corpus')
  measureSubstance(folder)
  measureThemes(folder)
  const dockets = []
  for (const name of DOCKETS) dockets.push(await readDocket(folder, name))
  measureStance(folder, dockets)
  measureFormLetters(dockets)
  measureShortlists(dockets)
}
