import { fieldOf } from '../../addon-kit/data/shapes.js'
import type { Change } from '../../index.js'
import { listen, type Endpoint } from './endpoint.js'
import type { PackedError } from './errors.js'

/** Marks our messages among any others on the endpoint, and holds their format number. */
const MARK = 'funlens/worker'
const FORMAT = 1

export type Request =
  | { readonly type: 'connect'; readonly id: string }
  | {
      readonly type: 'call'
      readonly id: string
      readonly action: string
      readonly args: unknown[]
    }

export interface Welcome {
  readonly type: 'welcome'
  readonly id: string
  readonly state: unknown
  readonly actions: readonly string[]
  /** The Web Lock that the worker holds for as long as it lives. */
  readonly lock: string | undefined
}

export type Reply =
  /** `exposed` is for a connection whose `connect` came before anything listened. */
  | { readonly type: 'exposed' | 'withdrawn' }
  | Welcome
  | {
      readonly type: 'commit'
      readonly label: string | undefined
      readonly changes: readonly Change[]
    }
  | { readonly type: 'result'; readonly id: string; readonly value: unknown }
  | { readonly type: 'failure'; readonly id: string; readonly error: PackedError }

export function post(endpoint: Endpoint, message: Request | Reply): void {
  endpoint.postMessage({ [MARK]: FORMAT, ...message })
}

export function onMessage<M extends Request | Reply>(
  endpoint: Endpoint,
  listener: (message: M) => void,
  onOtherFormat: () => void,
): () => void {
  return listen(endpoint, 'message', (data) => {
    const format = fieldOf(data, MARK)
    if (format === FORMAT) listener(data as M)
    else if (format !== undefined) onOtherFormat()
  })
}
