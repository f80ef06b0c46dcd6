import { Plus, X } from 'lucide-react'
import { type ClipboardEvent, type ReactNode, useState } from 'react'
import { Button } from '../../ui/button'

export type Cells = unknown[][]

type Props = {
  label: string
  cells: Cells
  /** What the file holds for what was typed in a cell. */
  parse?(typed: string, row: number, column: number): unknown
  /** Columns that have fixed names cannot be added or removed. */
  hasFixedColumns?: boolean
  onChange(cells: Cells, typing: boolean): void
}

/** A small spreadsheet. Cells copied from a real one can be pasted into it. */
export function Grid({ label, cells, parse = (typed) => typed, hasFixedColumns, onChange }: Props): ReactNode {
  // "1." is on its way to "1.5", and must not be shown as the number that it is so far.
  const [typing, setTyping] = useState<{ place: string; text: string; value: unknown }>()
  const width = cells.reduce((most, row) => Math.max(most, row.length), 1)

  function filled(block: string[][], top: number, left: number): Cells {
    const length = hasFixedColumns ? width : block.reduce((most, row) => Math.max(most, left + row.length), width)
    return Array.from({ length: Math.max(cells.length, top + block.length) }, (_, row) =>
      Array.from({ length }, (_, column) => {
        const typed = block[row - top]?.[column - left]
        return typed === undefined ? (cells[row]?.[column] ?? parse('', row, column)) : parse(typed, row, column)
      }),
    )
  }
  function paste(event: ClipboardEvent, row: number, column: number): void {
    const text = event.clipboardData.getData('text/plain').replace(/\r?\n$/, '')
    if (!/[\t\n]/.test(text)) return
    event.preventDefault()
    onChange(
      filled(
        text.split(/\r?\n/).map((line) => line.split('\t')),
        row,
        column,
      ),
      false,
    )
  }
  const columns = [...Array(width).keys()]

  return (
    <>
      <div className="form-grid">
        <table aria-label={label}>
          <tbody>
            {[...cells.keys()].map((row) => (
              <tr key={row}>
                {columns.map((column) => {
                  const [place, value] = [`${label}, row ${row + 1}, column ${column + 1}`, cells[row]?.[column]]
                  return (
                    <td key={column}>
                      <input
                        aria-label={place}
                        readOnly={hasFixedColumns && row === 0}
                        value={typing?.place === place && typing.value === value ? typing.text : String(value ?? '')}
                        onPaste={(event) => paste(event, row, column)}
                        onChange={({ target: { value: text } }) => {
                          setTyping({ place, text, value: parse(text, row, column) })
                          onChange(filled([[text]], row, column), true)
                        }}
                      />
                    </td>
                  )
                })}
                <td>
                  {row > 0 && (
                    <Button
                      kind="quiet"
                      icon={X}
                      label={`Remove row ${row + 1}`}
                      onClick={() => onChange(cells.toSpliced(row, 1), false)}
                    />
                  )}
                </td>
              </tr>
            ))}
            {!hasFixedColumns && width > 1 && (
              <tr>
                {columns.map((column) => (
                  <td key={column}>
                    {column > 0 && (
                      <Button
                        kind="quiet"
                        icon={X}
                        label={`Remove column ${column + 1}`}
                        onClick={() =>
                          onChange(
                            cells.map((row) => row.toSpliced(column, 1)),
                            false,
                          )
                        }
                      />
                    )}
                  </td>
                ))}
              </tr>
            )}
          </tbody>
        </table>
      </div>
      <div className="row">
        <Button icon={Plus} onClick={() => onChange(filled([['']], cells.length, 0), false)}>
          Row
        </Button>
        {!hasFixedColumns && (
          <Button icon={Plus} onClick={() => onChange(filled([['']], 0, width), false)}>
            Column
          </Button>
        )}
        <span className="hint">or paste cells</span>
      </div>
    </>
  )
}
