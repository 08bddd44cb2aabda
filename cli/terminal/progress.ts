import { colors } from './output.js'

const frames = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏'
const clearLine = '\r\x1b[K'

/** Shows a spinner on a terminal while `step` runs, and one plain line anywhere else. */
export async function withProgress<T>(label: string, step: () => Promise<T>): Promise<T> {
  const { stderr } = process
  if (!stderr.isTTY || process.env.TERM === 'dumb') {
    stderr.write(`${label}…\n`)
    return step()
  }
  let frame = 0
  const draw = (): void => {
    stderr.write(`${clearLine}${colors.cyan(frames[frame++ % frames.length])} ${label}…`)
  }
  draw()
  const timer = setInterval(draw, 80)
  try {
    return await step()
  } finally {
    clearInterval(timer)
    stderr.write(clearLine)
  }
}
