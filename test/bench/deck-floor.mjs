// Bare pptxgenjs writing the text of a slides.json: what `deck build` is measured against.
import { readFileSync } from 'node:fs'
import PptxGenJS from 'pptxgenjs'

const [source, fileName] = process.argv.slice(2)
const pptx = new PptxGenJS()
pptx.layout = 'LAYOUT_WIDE'
for (const { title, bullets, notes } of JSON.parse(readFileSync(source, 'utf8')).slides) {
  const slide = pptx.addSlide()
  slide.addText(title, { x: 0.7, y: 0.5, w: 12, h: 1, fontSize: 28, bold: true })
  slide.addText(
    bullets.map((text) => ({ text, options: { bullet: true, breakLine: true } })),
    { x: 0.7, y: 1.7, w: 12, h: 5, fontSize: 20 },
  )
  slide.addNotes(notes)
}
await pptx.writeFile({ fileName })
