// The two things that the view draws by itself.
import type { ReactNode } from 'react'

export function PlainText({ children }: { children?: ReactNode }) {
  return children
}

export function Warning({ children }: { children: string }) {
  return (
    <code role="alert" style={{ display: 'block', padding: 8, border: '2px dashed #ef4444' }}>
      {children}
    </code>
  )
}
