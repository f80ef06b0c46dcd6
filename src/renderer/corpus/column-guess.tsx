import type { ReactNode } from 'react'
import type { TablePreview } from '../../shared/api/intake'
import { counted } from '../../shared/wording'
import { baseName } from '../engine/files'
import { Select } from '../ui/field'
import './column-guess.css'

type Choice = { textColumn?: string; idColumn?: string }
type Props = { table: TablePreview; choice?: Choice; onChange(choice: Choice): void }

/** A few rows of a dropped table as Winnow would read them, under the two columns that the user can change. */
export function ColumnGuess({ table, choice, onChange }: Props): ReactNode {
  const { files, sheet, columns, rows } = table
  const textColumn = choice?.textColumn ?? table.textColumn ?? ''
  const idColumn = choice?.idColumn ?? table.idColumn ?? ''
  const options = columns.map((column) => [column, column] as const)
  const name = [
    baseName(files[0] ?? ''),
    sheet && `sheet “${sheet}”`,
    files.length > 1 && `and ${counted(files.length - 1, 'file')} like it`,
  ]
    .filter(Boolean)
    .join(', ')
  const shown = rows.map((cells, at) => ({
    position: at + 1,
    id: cells[columns.indexOf(idColumn)],
    text: cells[columns.indexOf(textColumn)],
  }))
  return (
    <section className="column-guess stack tight" aria-label={name}>
      <h3 className="clip">{name}</h3>
      <table>
        <thead>
          <tr>
            <th scope="col">
              <div className="stack tight">
                Name each row by
                <Select
                  label="Name each row by"
                  value={idColumn}
                  options={[['', 'Its position'], ...options]}
                  onChange={(column) => onChange({ ...choice, idColumn: column })}
                />
              </div>
            </th>
            <th scope="col">
              <div className="stack tight">
                Read the text in
                <Select
                  label="Read the text in"
                  value={textColumn}
                  options={table.textColumn ? options : [['', 'Another file'], ...options]}
                  onChange={(column) => onChange({ ...choice, textColumn: column })}
                />
              </div>
            </th>
          </tr>
        </thead>
        {textColumn !== '' && (
          <tbody>
            {shown.map(({ position, id, text }) => (
              <tr key={position}>
                <td className="clip">{id || position}</td>
                <td>{text ? <p>{text}</p> : <p className="soft">Empty</p>}</td>
              </tr>
            ))}
          </tbody>
        )}
      </table>
      {textColumn === '' && (
        <p className="hint">
          No column here seems to hold the text. The rows will be joined to the file that has it under the same names.
        </p>
      )}
    </section>
  )
}
