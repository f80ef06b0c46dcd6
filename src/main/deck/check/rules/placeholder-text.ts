import { quoted } from '../../../text/frames'
import { eachPiece, type Rule } from '../rule'

const LEFT_OVER = [
  /\blorem ipsum\b|\bdolor sit amet\b|\b(?:click|tap)(?: here| icon)? to (?:add|edit) (?:a |the |your )?(?:master \w+|title|text|subtitle|notes|picture|chart|table)\b/i,
  /\b(?:your|insert|add|enter) (?:\w+ )?(?:title|text|subtitle|headline|logo|image|chart|name) here\b|\b(?:title|text|headline|subtitle|content) goes here\b/i,
  /\[(?:(?:insert|add|enter|your) [^\]]{2,40}|placeholder[^\]]*|title|subtitle|headline|name|date|company(?: name)?|TBD|TODO)\]|\{\{[^{}]{1,40}\}\}/i,
  /\b(?:TODO|FIXME)\b(?![ -](?:list|app|comment|item)s?)|(?<![\p{L}\p{N}-])(?:[$€£]X{1,3}|X{1,3}%|[Xx]{4,}|XXX)(?![\p{L}\p{N}-])/u,
  /^(?:TBD|(?:sample|placeholder)(?: text)?|(?:slide|presentation) title)$/im,
  /クリックして(?:タイトル|テキスト)|(?:タイトル|テキスト)を入力|durch Klicken (?:hinzufügen|bearbeiten)|Cliquez pour (?:ajouter|modifier)|Haga clic para (?:agregar|modificar)|Clique para (?:adicionar|editar)/,
]

export const rule: Rule = {
  id: 'placeholder-text',
  severity: 'error',
  check: eachPiece(({ text, kind }) => {
    // A table may well say that something is still to be decided, or have a column headed "Sample".
    const found = LEFT_OVER.map((pattern) =>
      pattern.multiline && kind !== 'title' && kind !== 'text' ? undefined : pattern.exec(text)?.[0],
    ).find(Boolean)
    return found && `${quoted(found)} is placeholder text. Replace it or delete it.`
  }),
}
