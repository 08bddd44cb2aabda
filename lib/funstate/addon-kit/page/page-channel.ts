import { isInBrowser, watchPage } from './page.js'

export interface PageChannel {
  /** Works after `close` too, for a save that ends later than its store. */
  post(message: unknown): void
  close(): void
}

export function hasChannels(): boolean {
  return isInBrowser() && 'BroadcastChannel' in globalThis
}

/**
 * A `BroadcastChannel` that is closed while the page is in the back-forward cache, because Chromium
 * throws a page out of that cache when a message comes for it.
 */
export function openChannel(name: string, onMessage: (event: MessageEvent) => void): PageChannel {
  const Channel = BroadcastChannel
  let channel: (BroadcastChannel & { unref?(): void }) | undefined

  function open(): void {
    channel = new Channel(name)
    channel.addEventListener('message', onMessage)
    // Under a simulated document, as in an app's tests, it would keep Node from exiting.
    channel.unref?.()
  }

  function shut(): void {
    channel?.close()
    channel = undefined
  }

  open()
  const page = watchPage({ onLeave: shut, onReturn: open })
  return {
    post(message) {
      const sender = channel ?? new Channel(name)
      sender.postMessage(message)
      if (!channel) sender.close()
    },
    close() {
      page.stop()
      shut()
    },
  }
}
