// Plain components, which know nothing of the JSON or the store.
import type { ReactNode } from 'react'
import styles from './controls.module.css'

type Parent = { children?: ReactNode }
type Field<T> = { label: string; value: T; onChange: (value: T) => void }

export function Stack({
  direction = 'column',
  children,
}: Parent & { direction?: 'row' | 'column' }) {
  return <div className={styles[direction]}>{children}</div>
}

export function Text({ children }: Parent) {
  return <p className={styles.text}>{children}</p>
}

export function Link({ href, children }: Parent & { href: string }) {
  return <a href={href}>{children}</a>
}

export function Button({ label, onPress }: { label: string; onPress: () => void }) {
  return (
    <button type="button" className={styles.control} onClick={onPress}>
      {label}
    </button>
  )
}

export function TextField({ label, value, onChange }: Field<string>) {
  return (
    <label className={styles.row}>
      {label}
      <input
        className={styles.control}
        value={value}
        onChange={(event) => onChange(event.target.value)}
      />
    </label>
  )
}

export function Checkbox({ label, value, onChange }: Field<boolean>) {
  return (
    <label className={styles.row}>
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  )
}
