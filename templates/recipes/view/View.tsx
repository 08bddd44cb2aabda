import { useValue } from 'funlens/react'
import {
  Component,
  createElement,
  memo,
  useCallback,
  useEffect,
  useInsertionEffect,
  useMemo,
  useRef,
  type ReactNode,
} from 'react'
import { Warning } from './elements.tsx'
import type { Registry } from './registry.ts'
import { resolve } from './resolve.ts'

const isDevelopment = __isDevelopment__

/** Far more than a page needs, and far less than overflows React's stack. */
const maxDepth = 100

type ViewProps = {
  json: unknown
  /** Keep it the same object between renders, or every node renders again. */
  registry: Registry
  /** Told of each node that is left out, and of each write or action that fails. */
  onError?: (error: Error) => void
}

/** Renders the JSON. A node that is wrong is left out, and in development says why in its place. */
export function View({ json, registry, onError = console.error }: ViewProps) {
  // Through a ref, so that an inline `onError` does not render the whole tree each time.
  const latest = useRef(onError)
  useInsertionEffect(() => {
    latest.current = onError
  })
  const tell = useCallback((error: Error) => latest.current(error), [])
  return <ViewNode json={json} registry={registry} tell={tell} place="root" depth={0} />
}

type Where = { place: string; tell: (error: Error) => void }

type NodeProps = Where & { json: unknown; registry: Registry; depth: number }

const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error))

const errorAt = (place: string, cause: unknown) =>
  new Error(`View, at ${place}: ${messageOf(cause)}`, { cause })

/** Gives an error as its message. A server has no error boundaries, so bad JSON must not throw. */
function attempt<T extends object>(fn: () => T): T | string {
  try {
    return fn()
  } catch (error) {
    return messageOf(error)
  }
}

/** Each node watches its own paths, and `memo` stops its render from going on to its children. */
const ViewNode = memo(function Node({ json, depth, ...shared }: NodeProps): ReactNode {
  const { registry, tell, place } = shared
  const node = useMemo(() => {
    if (depth > maxDepth) return `Nodes nest at most ${maxDepth} deep.`
    const report = (error: unknown) => tell(errorAt(place, error))
    return attempt(() => resolve(json, { registry, report }))
  }, [json, registry, tell, place, depth])
  const props = useValue(() => (typeof node === 'string' ? node : attempt(node.readProps)))

  if (typeof node === 'string' || typeof props === 'string')
    return <Problem cause={props} place={place} tell={tell} />

  const children = node.children.map((child, at) => (
    <ViewNode
      key={at}
      {...shared}
      json={child}
      place={`${place}.children[${at}]`}
      depth={depth + 1}
    />
  ))
  return (
    <Boundary place={place} tell={tell}>
      {createElement(node.render, children.length > 0 ? { ...props, children } : props)}
    </Boundary>
  )
})

function Problem({ cause, place, tell }: Where & { cause: unknown }) {
  useEffect(() => {
    tell(errorAt(place, cause))
  }, [cause, place, tell])
  return isDevelopment ? <Warning>{errorAt(place, cause).message}</Warning> : null
}

type BoundaryProps = Where & { children: ReactNode }
type BoundaryState = { tried?: ReactNode; thrown?: { cause: unknown } }

/** Catches what a component throws, and tries it again when the node next renders. */
class Boundary extends Component<BoundaryProps, BoundaryState> {
  override state: BoundaryState = {}

  static getDerivedStateFromError(cause: unknown) {
    return { thrown: { cause } }
  }

  static getDerivedStateFromProps({ children }: BoundaryProps, { tried }: BoundaryState) {
    return children === tried ? null : { tried: children, thrown: undefined }
  }

  override render() {
    const { place, tell, children } = this.props
    const { thrown } = this.state
    return thrown ? <Problem cause={thrown.cause} place={place} tell={tell} /> : children
  }
}
