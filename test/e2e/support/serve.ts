import { createServer, type AddressInfo } from 'node:net'
import { setTimeout } from 'node:timers/promises'
import { start, type ShellOptions } from './shell.js'

export interface Server {
  url: string
  /** All that the server has printed. */
  output: () => string
  stop: () => Promise<void>
}

const running = new Set<Server>()

export function freePort(): Promise<number> {
  return new Promise((resolve) => {
    const probe = createServer().listen(0, '127.0.0.1', () => {
      const { port } = probe.address() as AddressInfo
      probe.close(() => resolve(port))
    })
  })
}

/** Starts a server on a free loopback port and waits for it. It is stopped when the file ends. */
export async function serve(
  command: (port: string) => string[],
  options: ShellOptions,
): Promise<Server> {
  const port = String(await freePort())
  const env = { HOST: '127.0.0.1', PORT: port, ...options.env }
  const { child, output, exited } = start(command(port), { ...options, env, detached: true })
  const hasEnded = () => child.exitCode !== null || child.signalCode !== null
  const server = {
    url: `http://127.0.0.1:${port}`,
    output,
    async stop() {
      running.delete(server)
      if (!hasEnded()) process.kill(-child.pid!, 'SIGKILL')
      await exited
    },
  }
  running.add(server)

  while (!(await fetch(server.url).catch(() => undefined))) {
    if (hasEnded()) throw new Error(`The server ended before it answered:\n${output()}`)
    await setTimeout(100)
  }
  return server
}

export async function stopServers(): Promise<void> {
  await Promise.all([...running].map((server) => server.stop()))
}
