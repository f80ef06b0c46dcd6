import type { Schema } from '../../workspace/database'
import { type CorpusRef, scratchPath } from '../../workspace/paths'

// Two databases, so that the table can be shown while the much slower text index is still being built.

export const ROWS: Schema = {
  version: 1,
  sql: `CREATE TABLE built (stamp TEXT);
    CREATE TABLE items (
      rank INTEGER PRIMARY KEY, filename TEXT UNIQUE, title TEXT, status TEXT, novelty REAL, substance REAL,
      whole_novelty INTEGER, whole_substance INTEGER, theme TEXT, stance TEXT, letter TEXT, is_copy INTEGER, copies INTEGER);
    CREATE TABLE records (rank INTEGER PRIMARY KEY, reason TEXT, detail TEXT, item TEXT);
    CREATE TABLE raised (theme TEXT, rank INTEGER, PRIMARY KEY (theme, rank)) WITHOUT ROWID`,
}

export const TEXTS: Schema = {
  version: 1,
  sql: `CREATE TABLE built (stamp TEXT);
    CREATE TABLE indexed (id INTEGER PRIMARY KEY, filename TEXT UNIQUE, hash TEXT);
    CREATE VIRTUAL TABLE words USING fts5(text, content='', contentless_delete=1, tokenize='porter unicode61 remove_diacritics 2')`,
}

export const rowsPath = ({ root, slug }: CorpusRef): string => scratchPath(root, 'cache', slug, 'rows.db')
export const textsPath = ({ root, slug }: CorpusRef): string => scratchPath(root, 'cache', slug, 'texts.db')

/** FTS5 takes a run of Chinese or Japanese for one word, so each character is made a word and searched as a phrase. */
export function spaced(text: string): string {
  return text.replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/gu, ' $& ')
}
