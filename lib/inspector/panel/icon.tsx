import type { ReactElement } from 'react'

const PATHS = {
  lens: 'M7 2.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 0 0 0-9M10.3 10.3L14 14M5 7a2 2 0 0 1 2-2',
  close: 'M4 4l8 8M12 4l-8 8',
  back: 'M10 3.5L5.5 8l4.5 4.5',
  forward: 'M6 3.5L10.5 8L6 12.5',
  edit: 'M3 13l.6-3L11 2.6L13.4 5L6 12.4zM9.6 4l2.4 2.4',
  eye: 'M1.5 8C3 5 5.3 3.5 8 3.5S13 5 14.5 8C13 11 10.7 12.5 8 12.5S3 11 1.5 8M8 6.5a1.5 1.5 0 1 0 0 3a1.5 1.5 0 0 0 0-3',
}

export function Icon({ name }: { name: keyof typeof PATHS }): ReactElement {
  return (
    <svg viewBox="0 0 16 16" aria-hidden="true" className={`icon ${name}`}>
      <path d={PATHS[name]} />
    </svg>
  )
}
