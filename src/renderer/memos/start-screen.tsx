import { FileInput, FilePlus2, FileText, type LucideIcon } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { corpusRoutes } from '../../shared/api/corpus'
import { memoRoutes, type StartedMemo } from '../../shared/api/memo'
import { titleOf } from '../../shared/wording'
import { choosePaths } from '../engine/files'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { Select } from '../ui/field'
import { goTo } from '../ui/place'
import { Scroll } from '../ui/source-pane'
import { attempt } from '../ui/toasts'

const open = ({ memo }: StartedMemo): void => goTo('memos', memo)

export async function startFromReport(corpus: string): Promise<void> {
  open(await call(memoRoutes.startFromReport, { corpus }))
}

/** A file that cannot be read is named, and does not stop the rest. */
export async function importDrafts(files: string[] | null): Promise<void> {
  for (const file of files ?? []) await attempt(async () => open(await call(memoRoutes.startFromFile, { file })))
}

function Way({
  icon: Icon,
  title,
  about,
  children,
}: {
  icon: LucideIcon
  title: string
  about: string
  children: ReactNode
}): ReactNode {
  return (
    <section className="card way" aria-label={title}>
      <Icon aria-hidden />
      <div className="grow">
        <h2>{title}</h2>
        <p className="soft">{about}</p>
      </div>
      <div className="row">{children}</div>
    </section>
  )
}

export function StartScreen(): ReactNode {
  const { data: corpora = [] } = useQuery(corpusRoutes.list, {}, 'corpus')
  const [picked, setPicked] = useState<string>()
  const [title, setTitle] = useState('')
  const corpus = picked ?? corpora[0]
  const startBlank = async (): Promise<void> =>
    open(await call(memoRoutes.startBlank, { title: title.trim() || 'Untitled memo' }))
  return (
    <>
      <header className="screen-head">
        <h1>New memo</h1>
      </header>
      <Scroll label="Ways to start">
        <div className="column stack">
          <p className="prose soft">
            Winnow underlines what does not sound like you, and has two checkers test each claim against your sources.
            It changes nothing without your say.
          </p>
          <Way icon={FileText} title="From a report" about="Its citations become footnotes.">
            {corpus ? (
              <>
                <Select
                  label="Report"
                  value={corpus}
                  options={corpora.map((slug) => [slug, titleOf(slug)])}
                  onChange={setPicked}
                />
                <Button kind="primary" onClick={() => startFromReport(corpus)}>
                  Start from it
                </Button>
              </>
            ) : (
              <Button onClick={() => goTo()}>Read a folder first</Button>
            )}
          </Way>
          <Way
            icon={FileInput}
            title="From a draft of yours"
            about="Word, PDF, Markdown or text. You can also drop it here."
          >
            <Button icon={FileInput} onClick={async () => importDrafts(await choosePaths('files'))}>
              Choose a file
            </Button>
          </Way>
          <Way icon={FilePlus2} title="From a blank page" about="It saves itself as you type.">
            <input
              aria-label="Title"
              placeholder="Title"
              maxLength={200}
              value={title}
              onChange={(event) => setTitle(event.target.value)}
              onKeyDown={(event) => event.key === 'Enter' && attempt(startBlank)}
            />
            <Button onClick={startBlank}>Start writing</Button>
          </Way>
        </div>
      </Scroll>
    </>
  )
}
