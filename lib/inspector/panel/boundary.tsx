import { Component, type ReactNode } from 'react'
import { valueText } from '../reading/value-text.js'

/** Keeps the panel's tabs and its way back to the present, if a view fails on some value. */
export class Boundary extends Component<{ children: ReactNode }, { problem?: string }> {
  override state: { problem?: string } = {}

  static getDerivedStateFromError(error: unknown): { problem: string } {
    return { problem: valueText(error).text }
  }

  override render(): ReactNode {
    const { problem } = this.state
    if (problem === undefined) return this.props.children
    return (
      <p className="empty" role="alert">
        This view could not be shown: {problem}
      </p>
    )
  }
}
