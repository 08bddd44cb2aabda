import { CliError } from '../errors.js'
import type { Project } from '../project/project.js'

function hasEs2022({ compilerOptions: { lib, target } }: Project): boolean {
  return (lib ?? [target ?? 'es5']).some((name) =>
    /^es(next|202[2-9]|20[3-9]\d)(\.full)?$/i.test(name),
  )
}

/** The line that gives a recipe the types of `at` and `Object.hasOwn`, where the tsconfig does not. */
export function libReference(project: Project): string {
  return project.typescript && !hasEs2022(project) ? '/// <reference lib="es2022" />\n' : ''
}

/** A CSS module's type is an index signature, which one compiler option closes to dots. */
export function withClassAccess({ compilerOptions, style }: Project, code: string): string {
  if (!compilerOptions.noPropertyAccessFromIndexSignature) return code
  return code.replace(/\bstyles\.(\w+)/g, `styles[${style.quote}$1${style.quote}]`)
}

export function assertImportsJson({ typescript, tsconfig, compilerOptions }: Project): void {
  const { resolveJsonModule, moduleResolution = '' } = compilerOptions
  if (!typescript || (resolveJsonModule ?? !/^node(10|16)?$/i.test(moduleResolution))) return
  throw new CliError(
    `This recipe imports a JSON file. Set "resolveJsonModule": true in ${tsconfig}. Nothing was written.`,
  )
}
