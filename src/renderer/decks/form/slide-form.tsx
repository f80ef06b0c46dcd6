import { Fragment, type ReactNode } from 'react'
import { tidyName } from '../../../shared/slide-values'
import { counted } from '../../../shared/wording'
import { Select } from '../../ui/field'
import { BulletsField, SourceButton } from './bullets'
import { TableField } from './data'
import { CheckField, Group, ListField, type Slot, TextField } from './fields'
import { FigureField } from './figure'
import { KIND_OPTIONS, kindOf, type Part } from './kinds'

/** `fields` are where the file keeps a part, under any of their names. */
const PARTS: Record<Part, { fields: string[]; show(slide: Slot, deck: string): ReactNode }> = {
  number: {
    fields: ['value'],
    show: (slide) => (
      <>
        <TextField label="The number" slot={slide.at('value')} />
        <TextField label="What it counts" slot={slide.at('label')} />
      </>
    ),
  },
  quote: {
    fields: ['quote'],
    show: (slide) => (
      <>
        <TextField label="Quotation" slot={slide.at('quote')} />
        <TextField label="Who said it" slot={slide.at('attribution')} />
      </>
    ),
  },
  bullets: { fields: ['bullets'], show: (slide) => <BulletsField slot={slide.at('bullets')} /> },
  figure: {
    fields: ['chart', 'chart_kind', 'image', 'images'],
    show: (slide, deck) => <FigureField deck={deck} slide={slide} takesChart />,
  },
  image: { fields: [], show: (slide, deck) => <FigureField deck={deck} slide={slide} takesChart={false} /> },
  side: {
    fields: [],
    show: (slide) => (
      <Select
        label="Side of the figure"
        value={slide.at('side').text}
        options={[
          ['', 'Figure on either side'],
          ['left', 'Figure on the left'],
          ['right', 'Figure on the right'],
        ]}
        onChange={(side) => slide.at('side').set(side || undefined)}
      />
    ),
  },
  metrics: {
    fields: ['metrics'],
    show: (slide) => (
      <ListField name="Figure" slot={slide.at('metrics')} blank={{ value: '' }}>
        {(item) => (
          <>
            <div className="form-pair">
              <TextField label="Value" slot={item.at('value')} required />
              <TextField label="Change" slot={item.at('change')} />
            </div>
            <div className="form-point">
              <TextField label="What it counts" slot={item.at('label')} />
              <SourceButton slot={item} label="Source of this figure" />
            </div>
          </>
        )}
      </ListField>
    ),
  },
  columns: {
    fields: ['columns'],
    show: (slide) => (
      <ListField name="Option" slot={slide.at('columns')} blank={{ title: '' }}>
        {(item) => (
          <>
            <div className="form-pair">
              <TextField label="Name" slot={item.at('title')} />
              <TextField label="Key figure" slot={item.at('value')} />
            </div>
            <BulletsField slot={item.at('bullets')} />
            <CheckField label="Make it stand out" slot={item.at('highlight')} />
          </>
        )}
      </ListField>
    ),
  },
  events: {
    fields: ['events'],
    show: (slide) => (
      <ListField name="Event" slot={slide.at('events')} blank={{ date: '' }}>
        {(item) => (
          <>
            <div className="form-pair">
              <TextField label="When" slot={item.at('date')} />
              <TextField label="What" slot={item.at('title')} />
            </div>
            <div className="form-point">
              <TextField label="Detail" slot={item.at('description')} />
              <SourceButton slot={item} label="Source of this event" />
            </div>
            <CheckField label="Make it stand out" slot={item.at('highlight')} />
          </>
        )}
      </ListField>
    ),
  },
  table: { fields: ['table', 'data'], show: (slide) => <TableField slide={slide} /> },
  mermaid: {
    fields: ['mermaid', 'diagram'],
    show: (slide) => <TextField label="Flowchart, in Mermaid" slot={slide.named('mermaid', 'diagram')} code />,
  },
}

const holds = (slide: Slot, part: Part): boolean => PARTS[part].fields.some((field) => slide.at(field).isFilled)

/** Nothing that the slide holds is dropped, so changing back loses nothing. */
function changeType(slide: Slot, type: string): void {
  const lacking = Object.entries(kindOf(type)?.starter ?? {}).filter(([field]) => {
    const part = (Object.keys(PARTS) as Part[]).find((each) => PARTS[each].fields.includes(field))
    return part ? !holds(slide, part) : !slide.at(field).isFilled
  })
  slide.assign({ type, ...Object.fromEntries(lacking) })
}

export function SlideForm({
  deck,
  source,
  slide,
  onShowSource,
}: {
  deck: string
  source: Slot
  slide: Slot
  onShowSource(): void
}): ReactNode {
  const type = String(tidyName(slide.at('type').text || 'content'))
  const own = kindOf(type)?.parts ?? ['bullets']
  const isShown = (part: Part): boolean =>
    own.includes(part) || (holds(slide, part) && !(part === 'figure' && own.includes('image')))
  const elements = slide.at('elements').list.length
  return (
    <>
      <div className="labelled">
        <span>Kind of slide</span>
        <Select
          label="Kind of slide"
          value={type}
          options={kindOf(type) ? KIND_OPTIONS : [...KIND_OPTIONS, [type, type]]}
          onChange={(next) => changeType(slide, next)}
        />
      </div>
      <div className="form-point">
        <TextField
          label="Headline"
          slot={slide.named('title', 'headline')}
          placeholder="Say the finding, not the topic"
        />
        <SourceButton slot={slide} label="Source of the headline" />
      </div>
      <TextField label="Subtitle" slot={slide.at('subtitle')} />
      {type === 'title' && (
        <Group label="The deck">
          <TextField label="Title of the file" slot={source.at('title')} />
          <div className="form-pair">
            <TextField label="Author" slot={source.at('author')} />
            <TextField label="Date" slot={source.at('date')} />
          </div>
        </Group>
      )}
      {type === 'toc' && <p className="hint">The list is made from the deck’s sections.</p>}
      {(Object.keys(PARTS) as Part[]).filter(isShown).map((part) => (
        <Fragment key={part}>{PARTS[part].show(slide, deck)}</Fragment>
      ))}
      {slide.at('gap').value !== undefined && (
        <TextField label="What the material does not say (clear it once it is filled)" slot={slide.at('gap')} />
      )}
      {type !== 'title' && (
        <>
          <TextField label="Source line" slot={slide.at('caption')} />
          <CheckField label="In the appendix" slot={slide.at('appendix')} />
        </>
      )}
      {elements > 0 && (
        <p className="hint">
          This slide also has {counted(elements, 'freely placed element')}.{' '}
          <button type="button" className="link" onClick={onShowSource}>
            Edit in the source
          </button>
        </p>
      )}
    </>
  )
}
