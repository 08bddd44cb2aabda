import type { ReactNode } from 'react'

/** Gives each request its own instance of every store. `funlens add store` adds to it. */
export function FunlensProviders({ children }: { children: ReactNode }) {
  return <>{children}</>
}
