declare module 'svg-to-pdfkit' {
  type Options = {
    width: number
    height: number
    assumePt: boolean
    preserveAspectRatio: string
    fontCallback(family: string, bold: boolean, italic: boolean): string
    imageCallback(link: string): string
    warningCallback(text: string): void
  }
  export default function drawSvg(
    document: PDFKit.PDFDocument,
    svg: string,
    x: number,
    y: number,
    options: Options,
  ): void
}
