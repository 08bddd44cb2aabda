/** What a spreadsheet would run, with any apostrophes that already guard it. */
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/

/** A leading apostrophe makes a spreadsheet take a cell as text. */
export function guardCell(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text
}

export function unguardCell(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell
}
