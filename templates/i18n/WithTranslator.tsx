import type { ReactNode } from 'react'
import type { i18n } from './instance.ts'
import { useTranslator } from './useTranslator.ts'

interface Props {
  children: (translator: ReturnType<typeof i18n.current.get>) => ReactNode
}

/** Gives the translator to JSX where no hook can be called, as in a class or a table's columns. */
export function WithTranslator({ children }: Props) {
  return <>{children(useTranslator())}</>
}
