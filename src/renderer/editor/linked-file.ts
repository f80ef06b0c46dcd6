import { isolateHistory } from '@codemirror/commands'
import { ChangeSet, type Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { z } from 'zod'
import { editorRoutes, type OpenedFile, type Synced } from '../../shared/api/editor'
import { type Edit, wordEdits } from '../../shared/edits'
import { type Problem, ProblemError } from '../../shared/problem'
import { call, problemOf } from '../engine/port'
import { createStore, type Store } from '../ui/store'

export type FileNews = { kind: 'merged' } | { kind: 'missing' } | { kind: 'conflict'; file: string; copy: string }

export type FileState = {
  file: string
  text: string
  cursor: number
  isSaved: boolean
  /** Why the last save failed. */
  problem: Problem | null
  news: FileNews | null
}

export type LinkOptions = {
  extensions: Extension
  /** After a conflict: carry on in the copy that holds the user's text, or stay with the file. */
  onConflict: 'follow-copy' | 'stay'
}

/** The text up to now stays in the old file, and `create` makes the file in which the work goes on. */
type Branch = { before: string; create(file: string, text: string): Promise<string> }

const SAVE_AFTER_MS = 400
const Unsaved = z.object({ base: z.string().nullable(), text: z.string(), unanswered: z.array(z.string()).default([]) })

const changesOf = (edits: Edit[], length: number): ChangeSet =>
  ChangeSet.of(
    edits.map(({ start, end, replacement }) => ({ from: start, to: end, insert: replacement })),
    length,
  )

/** An editor tied to a file: it saves itself, and takes in what other programs save. */
export class LinkedFile {
  readonly view: EditorView
  readonly state: Store<FileState>
  private base: string | null
  private origin: string
  private unanswered: string[]
  private readonly root: string
  private readonly branches: Branch[] = []
  private queue: Promise<void> = Promise.resolve()
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor(
    opened: OpenedFile,
    private readonly options: LinkOptions,
  ) {
    const { file } = opened
    this.root = opened.root
    const unsaved = this.recall(file)
    const text = unsaved?.text ?? opened.text
    const base = unsaved ? unsaved.base : opened.text
    this.unanswered = unsaved?.unanswered ?? []
    this.base = base
    this.origin = base ?? text
    this.state = createStore<FileState>({ file, text, cursor: 0, isSaved: text === base, problem: null, news: null })
    const listener = EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
      const cursor = state.selection.main.head
      if (!docChanged) return selectionSet && this.set({ cursor })
      this.set({ text: state.doc.toString(), cursor, isSaved: false })
      this.timer ??= setTimeout(() => this.sync(), SAVE_AFTER_MS)
    })
    this.view = new EditorView({ doc: text, extensions: [options.extensions, listener] })
  }

  get text(): string {
    return this.state.get().text
  }

  /** One step of the undo history. Steps with `typing` set join those just before them. */
  edit(edits: Edit[], { typing = false } = {}): void {
    this.view.dispatch({
      changes: changesOf(edits, this.text.length),
      ...(typing ? { userEvent: 'input.type' } : { annotations: isolateHistory.of('full') }),
    })
  }

  replaceText(text: string, options?: { typing?: boolean }): void {
    this.edit(wordEdits(this.text, text), options)
  }

  /** Edits made from now on go to a new file. */
  branch(create: Branch['create']): void {
    this.branches.push({ before: this.text, create })
    this.set({ isSaved: false })
    void this.sync()
  }

  /** Never rejects: a failure shows in `state`, and the text stays in the editor. */
  sync(): Promise<void> {
    clearTimeout(this.timer)
    this.timer = undefined
    this.queue = this.queue.then(() => this.step()).catch((error) => this.set({ problem: problemOf(error) }))
    return this.queue
  }

  /** The path of a file that holds what the editor holds. Throws if there is none. */
  async saved(): Promise<string> {
    if (this.state.get().news?.kind === 'missing') this.base = null
    await this.sync()
    const { problem, file } = this.state.get()
    if (problem) throw new ProblemError(problem)
    return file
  }

  /** Saves, then lets `work` replace the file, and takes what it leaves as it is. */
  async letGo<T>(work: () => Promise<T>): Promise<T> {
    await this.saved()
    this.origin = this.text
    const result = await work()
    await this.sync()
    return result
  }

  clearNews(): void {
    this.set({ news: null })
  }

  /** For when the window closes before a save has ended, or saving fails: the next opening starts from here. */
  stash(): void {
    const { file, text, isSaved } = this.state.get()
    try {
      if (!isSaved)
        localStorage.setItem(
          this.stashKey(file),
          JSON.stringify({ base: this.base, text, unanswered: this.unanswered }),
        )
    } catch {
      // Too long for the browser's store. The save that is under way has it.
    }
  }

  private stashKey(file: string): string {
    return `winnow.unsaved:${this.root}/${file}`
  }

  private recall(file: string): z.infer<typeof Unsaved> | undefined {
    return Unsaved.safeParse(JSON.parse(localStorage.getItem(this.stashKey(file)) ?? 'null')).data
  }

  private set(changes: Partial<FileState>): void {
    this.state.set({ ...this.state.get(), ...changes })
  }

  private async send(text: string): Promise<Synced> {
    const { file } = this.state.get()
    const { base, origin, unanswered } = this
    // In a long outage, only the saves at its start or its end can have arrived.
    this.unanswered = [...new Set([...unanswered.slice(0, 2), ...unanswered.slice(-1), text])]
    const synced = await call(editorRoutes.sync, { file, text, base, origin, unanswered })
    this.unanswered = []
    if (text === this.text) localStorage.removeItem(this.stashKey(file))
    return synced
  }

  private moveTo(file: string, text: string): void {
    localStorage.removeItem(this.stashKey(this.state.get().file))
    this.base = text
    this.origin = text
    this.set({ file })
  }

  private async step(): Promise<void> {
    for (let branch = this.branches[0]; branch; branch = this.branches[0]) {
      if (branch.before !== this.base) await this.send(branch.before)
      const text = this.branches[1]?.before ?? this.text
      this.moveTo(await branch.create(this.state.get().file, text), text)
      this.branches.shift()
    }
    const { file, text: sent, news } = this.state.get()
    const synced = await this.send(sent)
    if (synced.outcome === 'missing') return this.set({ news: { kind: 'missing' }, problem: null })
    if (news?.kind === 'missing') this.clearNews()
    if (synced.outcome === 'merged') this.set({ news: { kind: 'merged' } })
    if (synced.outcome === 'conflict') this.set({ news: { kind: 'conflict', file, copy: synced.copy } })
    if (synced.outcome === 'conflict' && this.options.onConflict === 'follow-copy') this.moveTo(synced.copy, sent)
    // With more typed meanwhile, the disk's text is not taken in yet: the next save merges the two.
    else if (synced.text === sent || this.text !== sent) this.base = sent
    else {
      this.base = synced.text
      if (synced.outcome !== 'merged') this.origin = synced.text
      this.replaceText(synced.text)
    }
    this.set({ isSaved: this.text === this.base && this.branches.length === 0, problem: null })
  }
}
