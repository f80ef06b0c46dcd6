import { test } from 'vitest'
import { needs } from '../support/tools'
import { expectVision } from './vision'

test.for([
  ['deck.pptx', 'LibreOffice'],
  ['deck.html', 'Chromium'],
])('--vision has %s drawn by %s', async ([file, tool], context) => {
  needs(context, tool)
  await expectVision(file)
})
