/** A hover is no place for a page of text. */
const LONGEST_SHOWN = 1000

/** A word joiner, which takes no room. It parts what would end a comment or start a tag or a link. */
const JOINER = '\u2060'

function linesOf(text: string): string[] {
  const shown =
    text.length > LONGEST_SHOWN ? `${[...text].slice(0, LONGEST_SHOWN).join('')}…` : text
  return shown
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => line.replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu, ' ').trim())
    .filter(Boolean)
}

/** Markdown's code span, whose fence is longer than any run of backticks inside. */
function asCode(line: string): string {
  const longest = Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length))
  const [fence, pad] = ['`'.repeat(longest + 1), longest ? ' ' : '']
  return `${fence}${pad}${line}${pad}${fence}`
}

/** An underscore inside a word means nothing to Markdown, and is left as it is. */
function asProse(line: string): string {
  return line
    .replace(/[\\`*[<~|]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^[#>+=-]/gu, '\\$&')
    .replace(/^(\d+)([.)])/, '$1\\$2')
}

/** The doc comment, on one line where it can be, that shows a key's message and comment as typed. */
export function printHover(message: string, comment: string, margin: string): string {
  const paragraphs = [...linesOf(message).map(asCode), ...linesOf(comment).map(asProse)].map(
    (line) => line.replace(/\*(?=\/)|(?<![\p{L}\p{N}])(?=@)/gu, `$&${JOINER}`),
  )
  if (paragraphs.length < 2) return paragraphs.map((line) => `${margin}/** ${line} */\n`).join('')
  const body = paragraphs.map((line) => `${margin} * ${line}\n`).join(`${margin} *\n`)
  return `${margin}/**\n${body}${margin} */\n`
}
