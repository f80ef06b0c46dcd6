// The floor for the scale bench: parse, hash, split into words, and write one file per item.
import { hash } from 'node:crypto'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const [input, folder] = process.argv.slice(2)
mkdirSync(folder)
let words = 0
const hashes = new Set()
for (const line of readFileSync(input, 'utf8').split('\n').filter(Boolean)) {
  const { id, comment } = JSON.parse(line)
  hashes.add(hash('sha256', comment))
  words += comment.toLowerCase().match(/[\p{L}\p{N}]+/gu)?.length ?? 0
  writeFileSync(join(folder, `${id}.txt`), comment)
}
console.log(JSON.stringify({ words, distinct: hashes.size }))
