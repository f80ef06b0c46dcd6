import { FileDown } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { type BuiltDeck, DECK_FORMATS, DeckFormat, deckRoutes } from '../../shared/api/deck'
import { counted } from '../../shared/wording'
import { toastSaved } from '../editor/saved-toast'
import { call } from '../engine/port'
import { WithSources, withSources } from '../trace/with-sources'
import { Button } from '../ui/button'
import { Select } from '../ui/field'

const NAMES: Record<DeckFormat, string> = {
  pptx: 'PowerPoint',
  pdf: 'PDF',
  html: 'Web page',
  png: 'PNG pictures',
  jpg: 'JPEG pictures',
}
const REMEMBERED = 'winnow.deck-format'

/** A choice of format, and the button that writes it. */
export function FormatExport({ build: write }: { build(format: DeckFormat): Promise<BuiltDeck> }): ReactNode {
  const [format, setFormat] = useState(() => DeckFormat.catch('pptx').parse(localStorage.getItem(REMEMBERED)))
  function choose(next: DeckFormat): void {
    localStorage.setItem(REMEMBERED, next)
    setFormat(next)
  }
  async function build(): Promise<void> {
    const { file, warnings, errors = [] } = await write(format)
    // The other findings are already under Check.
    const faults = {
      code: 'deck.check',
      cause: `It has ${counted(errors.length, 'error')}.`,
      next: 'See Check before you present it.',
    }
    toastSaved(file, [
      ...warnings.filter(({ code }) => code.startsWith('output.')),
      ...(errors.length > 0 ? [faults] : []),
    ])
  }
  return (
    <>
      <Select
        label="Format"
        value={format}
        options={DECK_FORMATS.map((each) => [each, NAMES[each]])}
        onChange={choose}
      />
      <Button kind="primary" icon={FileDown} onClick={build}>
        Export
      </Button>
    </>
  )
}

export function ExportButton({
  deck,
  source,
  save,
}: {
  deck: string
  source: string
  save(): Promise<unknown>
}): ReactNode {
  return (
    <>
      <WithSources />
      <FormatExport
        build={(format) =>
          save().then(() => call(deckRoutes.build, { deck, source, format, sources: withSources.get() }))
        }
      />
    </>
  )
}
