import { z } from 'zod'
import type { Claim } from '../../../../shared/span'
import { isSurelyName, namesOf } from '../../../text/names'
import { oneLine } from '../../../text/sentences'
import { locateQuote } from '../../../text/spans'
import { contentStems, coverage } from '../../../text/words'
import { isNegated, statementsOf, strayFigures } from '../evidence'
import type { Point } from '../material/model'
import type { Session } from '../session'

export const Sentence = z.object({ text: z.string(), basedOn: z.array(z.string()) })
export type Sentence = z.infer<typeof Sentence>

/** The material as a model sees it: numbered statements. What the model writes stands only on those that it names. */
export class Catalogue {
  readonly topics: object[]
  rejected = 0
  private readonly statements = new Map<string, Point>()
  private readonly everything: string

  constructor({ material, background, brief }: Session) {
    const entry = (point: Point): object => {
      const id = `s${this.statements.size + 1}`
      this.statements.set(id, point)
      return { id, text: point.text, claimedBy: point.credit, quotable: point.verbatim }
    }
    const overall = statementsOf({ ...material, topics: [] })
    this.topics = [
      ...(overall.length > 0 ? [{ name: 'Overall', statements: overall.map(entry) }] : []),
      ...[...material.topics, ...background].map((topic) => ({
        name: topic.name,
        fromCompanyFiles: background.includes(topic) || undefined,
        exhibits: topic.exhibits.map(({ kind }) => kind),
        statements: statementsOf({ title: '', caveats: [], topics: [topic] }).map(entry),
      })),
    ]
    this.everything = JSON.stringify([this.topics, brief, material.title]).toLowerCase()
  }

  get(id: string): Point | undefined {
    return this.statements.get(id.trim())
  }

  /** Free text, such as a stress test, may use any figure of the material, and no other. */
  allows(text: string): boolean {
    return (
      strayFigures(text.replace(/\bslides? \d+(?:(?:,| and| to) \d+)*/gi, ''), [...this.statements.values()]).length ===
      0
    )
  }

  /** The sentence with the spans of what it rests on; null, and counted, where it says what they do not. */
  ground({ text: written, basedOn }: Sentence): (Claim & { credits: string[] }) | null {
    const text = oneLine(written)
    if (text === '') return null
    const basis = basedOn.flatMap((id) => this.get(id) ?? [])
    if (basis.length > 0 && basis.length === basedOn.length && this.follows(text, basis))
      return { text, spans: basis.flatMap(({ spans }) => spans), credits: basis.flatMap(({ credit }) => credit ?? []) }
    this.rejected++
    return null
  }

  private follows(text: string, basis: Point[]): boolean {
    const source = basis.map((point) => `${point.text} ${point.credit ?? ''}`).join(' ')
    const stems = new Set(contentStems(text))
    const [only] = basis.length === 1 ? basis : []
    const isRetelling = only !== undefined && coverage(new Set(contentStems(only.text)), stems) > 0.7
    return (
      strayFigures(text, [{ text: source }]).length === 0 &&
      coverage(stems, new Set(contentStems(source))) >= 0.2 &&
      !(isRetelling && isNegated(text) !== isNegated(only.text)) &&
      [...text.matchAll(/["“]([^"“”]{12,})["”]/g)].every(
        ([, words = '']) =>
          locateQuote(source, words.replace(/[.,]$/, '')) ||
          this.everything.includes(`"name":"${words.toLowerCase()}"`),
      ) &&
      namesOf(text)
        .filter(isSurelyName)
        .every((name) =>
          name.text
            .toLowerCase()
            .split(' ')
            .slice(name.opensSentence ? 1 : 0)
            .every((word) => this.everything.includes(word)),
        )
    )
  }
}
