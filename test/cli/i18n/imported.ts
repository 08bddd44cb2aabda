import { translatedProject } from './translated-project.js'

/** An empty project into which these files, put in the folder `old`, have been imported. */
export async function imported(
  files: Record<string, string | Uint8Array | object>,
  ...flags: string[]
) {
  const inFolder = Object.entries(files).map(([name, content]) => [`old/${name}`, content])
  const project = translatedProject({ en: {} }, Object.fromEntries(inFolder))
  return { ...project, printed: await project.ok('i18n', 'import', 'old', ...flags) }
}

/** One entry of a PO file, after its `comments`. */
export function poEntry(id: string, text = '', comments = ''): string {
  return `${comments}\nmsgid ${JSON.stringify(id)}\nmsgstr ${JSON.stringify(text)}\n`
}
