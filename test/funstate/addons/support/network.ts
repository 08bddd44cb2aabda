/** Stands in for BroadcastChannel. Messages wait, in order for each pair, until they are delivered. */
export function createNetwork() {
  const channels: EventTarget[] = []
  const links = new Map<string, (() => void)[]>()
  const posted: { type: string }[] = []
  const frozen = new Set<number>()
  const busy = () =>
    [...links]
      .filter(([link, queue]) => queue.length && !frozen.has(Number(link.split('>')[1])))
      .map(([, queue]) => queue)

  return {
    posted,
    /** The channels, by the order they were opened in, whose messages wait. */
    frozen,
    open() {
      const own = channels.length
      const channel = Object.assign(new EventTarget(), {
        name: 'test',
        postMessage(message: { type: string }) {
          posted.push(message)
          channels.forEach((other, to) => {
            if (to === own) return
            const data = structuredClone(message)
            const queue = links.get(`${own}>${to}`) ?? []
            links.set(`${own}>${to}`, queue)
            queue.push(() => other.dispatchEvent(new MessageEvent('message', { data })))
          })
        },
      })
      channels.push(channel)
      return channel as unknown as BroadcastChannel
    },
    /** Delivers the next message of one link, chosen by `pick`. */
    deliver(pick = 0) {
      const queues = busy()
      queues[pick % queues.length]?.shift()!()
    },
    /** Delivers what waits on the link between the channels that were opened as these numbers. */
    flush(from: number, to: number) {
      for (const deliver of links.get(`${from}>${to}`)?.splice(0) ?? []) deliver()
    },
    settle() {
      for (let count = 0; busy().length; count++) {
        if (count > 5000) throw new Error('The tabs never stop talking.')
        this.deliver(count)
      }
    },
  }
}
