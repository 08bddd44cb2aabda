import type { Project } from '../project/project.js'

/** Marks a new module as a client's, where the project has Server Components. */
export function forClient({ framework, style }: Project, code: string): string {
  if (framework !== 'next-app' || /^['"]use client/m.test(code)) return code
  return `${style.quote}use client${style.quote}${style.semicolons ? ';' : ''}\n\n${code}`
}
