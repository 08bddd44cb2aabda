import { colors } from './output.js'

const frames = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏'
const clearLine = '\r\x1b[K'

const canRedraw = (): boolean => process.stderr.isTTY && process.env.TERM !== 'dumb'

/** Shows a spinner on a terminal while `step` runs, and one plain line anywhere else. */
export async function withProgress<T>(label: string, step: () => Promise<T>): Promise<T> {
  const { stderr } = process
  if (!canRedraw()) {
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

/** Names a step that blocks for a while, in place of a count that may be on the line. */
export function announce(label: string): void {
  process.stderr.write(`${canRedraw() ? clearLine : ''}${label}…\n`)
}

export interface Progress {
  step(): void
  end(): void
}

/**
 * Counts files as they are done, for work that never yields to a spinner's timer. A short run shows
 * nothing. A terminal gets one line that changes, and a log gets a line every few seconds.
 */
export function countProgress(label: string, total: number): Progress {
  const { stderr } = process
  const redraws = canRedraw()
  let due = performance.now() + (redraws ? 300 : 2000)
  let done = 0
  let isShown = false
  return {
    step() {
      done++
      if (performance.now() < due) return
      due = performance.now() + (redraws ? 80 : 5000)
      const line = `${label}: ${done} of ${total} files`
      stderr.write(redraws ? clearLine + line : `${line}\n`)
      isShown = true
    },
    end() {
      if (redraws && isShown) stderr.write(clearLine)
    },
  }
}
