import { ChartColumn, Image, ImagePlus, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { studioRoutes } from '../../../shared/api/studio'
import { choosePaths } from '../../engine/files'
import { call } from '../../engine/port'
import { Button } from '../../ui/button'
import { ChartField } from './data'
import { Group, type Slot, TextField } from './fields'
import { kindOf, STARTER_CHART } from './kinds'

const NO_CHART = { chart: undefined, chart_kind: undefined, categories: undefined, series: undefined }

async function copyFigures(deck: string, files: string[]): Promise<string[]> {
  const paths: string[] = []
  for (const file of files) paths.push(await call(studioRoutes.addFigure, { deck, file }))
  return paths
}

/** The fields of a slide that shows these figures, and no other. */
function showing(figures: unknown[]): Record<string, unknown> {
  const isSingle = figures.length === 1 && typeof figures[0] === 'string'
  return {
    ...NO_CHART,
    image: isSingle ? figures[0] : undefined,
    images: isSingle || figures.length === 0 ? undefined : figures,
  }
}

/** A slide that has no place for a figure becomes one that has. */
export async function placeFigures(deck: string, slide: Slot, files: string[]): Promise<void> {
  const hasPlace = kindOf(slide.at('type').text)?.parts.some((part) => part === 'figure' || part === 'image')
  const type = slide.at('bullets').isFilled ? 'split' : 'chart'
  slide.assign({ ...showing(await copyFigures(deck, files)), ...(!hasPlace && { type }) })
}

export function FigureField({
  deck,
  slide,
  takesChart,
}: {
  deck: string
  slide: Slot
  takesChart: boolean
}): ReactNode {
  const chart = [slide.at('chart'), slide].find((each) => each.at('chart_kind').isFilled)
  const figures = [slide.at('image'), ...slide.at('images').items].filter(({ isFilled }) => isFilled)
  const values = figures.map(({ value }) => value)
  async function choose(kept: unknown[]): Promise<void> {
    const files = await choosePaths('files')
    if (files) slide.assign(showing([...kept, ...(await copyFigures(deck, files))]))
  }
  return (
    <Group label={chart ? 'Chart' : 'Figure'}>
      {chart && <ChartField chart={chart} />}
      {figures.map((figure, at) => {
        const path = (figure.isObject ? figure.at('path') : figure).text
        return (
          <div key={figure.path.join()} className="row">
            <Image aria-hidden className="soft" />
            <span className="grow clip" title={path}>
              {path}
            </span>
            <Button
              kind="quiet"
              icon={X}
              label={`Remove ${path}`}
              onClick={() => slide.assign(showing(values.toSpliced(at, 1)))}
            />
          </div>
        )
      })}
      <div className="row wrap">
        <Button icon={ImagePlus} onClick={() => choose([])}>
          {chart ? 'Use a picture' : figures.length > 0 ? 'Replace' : 'Choose a picture'}
        </Button>
        {takesChart && figures.length === 1 && <Button onClick={() => choose(values)}>Add a second</Button>}
        {takesChart && !chart && (
          <Button icon={ChartColumn} onClick={() => slide.assign({ ...showing([]), chart: STARTER_CHART })}>
            Use a chart
          </Button>
        )}
        {chart && (
          <Button icon={X} onClick={() => slide.assign(NO_CHART)}>
            Remove the chart
          </Button>
        )}
      </div>
      <TextField label="Description for people who cannot see it" slot={slide.at('alt')} />
    </Group>
  )
}
