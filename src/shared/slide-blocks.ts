import { z } from 'zod'
import { Chart, Table } from './slide-data'
import { Text } from './slide-values'

/** One list, figure or message, for the layout's placeholder of the matching type. An outline's slides are made of these. */
export const Block = z
  .object({
    heading: Text,
    message: Text.describe('The key message, in one line.'),
    text: Text.describe('List lines become real lists.'),
    chart: Chart,
    table: Table,
    mermaid: z.string(),
    image: z.string(),
    alt: Text,
  })
  .partial()
  .refine(
    ({ heading: _, alt: __, ...matter }) => Object.values(matter).filter((each) => each !== undefined).length === 1,
    'a block holds one of message, text, chart, table, mermaid and image',
  )
export type Block = z.infer<typeof Block>
