import { Component, type ReactNode } from 'react'

/** Shows an error from a render, where React would blank the page and the inspector with it. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: string }> {
  override state: { error?: string } = {}

  static getDerivedStateFromError(error: unknown) {
    return { error: String(error) }
  }

  override render() {
    const { error } = this.state
    return error === undefined ? this.props.children : <p role="alert">{error}</p>
  }
}
