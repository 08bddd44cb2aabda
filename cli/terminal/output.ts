import picocolors from 'picocolors'

type Colors = ReturnType<typeof picocolors.createColors>

// picocolors' own guess colours a pipe whenever CI is set, and always on Windows.
function wantsColor(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  if (NO_COLOR) return false
  if (FORCE_COLOR) return FORCE_COLOR !== '0'
  return stream.isTTY === true && TERM !== 'dumb'
}

export const colorful = wantsColor(process.stdout)
export const colors: Colors = picocolors.createColors(colorful)
const errorColors = picocolors.createColors(wantsColor(process.stderr))

export function print(text = ''): void {
  process.stdout.write(`${text}\n`)
}

export function printError(text: string): void {
  process.stderr.write(`${errorColors.red('error:')} ${text}\n`)
}
