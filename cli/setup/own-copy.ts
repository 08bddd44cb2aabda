import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { CliError } from '../errors.js'
import { diskFiles, readText } from '../files/disk.js'
import { parseJson } from '../files/json.js'
import type { OwnPackage } from '../own-package.js'
import { runQuietly } from '../pipeline/subprocess.js'

interface Receipt {
  packages?: Record<string, { resolved?: string }>
}

/** Whether npm or pnpm fetched this funlens from a registry, as against a path, a URL or git. */
export function isFromRegistry({ root, manifest: { name, version } }: OwnPackage): boolean {
  if (root.replaceAll('\\', '/').includes(`/.pnpm/${name}@${version}`)) return true
  const file = '.package-lock.json'
  const text = readText(diskFiles(dirname(root)), file)
  const entry = text && (parseJson(text, file) as Receipt).packages?.[`node_modules/${name}`]
  return entry ? (entry.resolved?.endsWith(`/-/${name}-${version}.tgz`) ?? true) : false
}

/**
 * The running funlens as a tarball. A link to its folder would do less well: it would bring that
 * folder's own React along, and would break on any other machine.
 */
export async function packOwnCopy({ root, manifest }: OwnPackage): Promise<Uint8Array> {
  const stage = mkdtempSync(join(tmpdir(), 'funlens-pack-'))
  try {
    for (const name of [...manifest.files, 'LICENSE']) {
      cpSync(join(root, name), join(stage, name), { recursive: true })
    }
    // With its scripts, npm would try to build a copy that has no source.
    const published = { ...manifest, scripts: undefined, devDependencies: undefined }
    writeFileSync(join(stage, 'package.json'), `${JSON.stringify(published, null, 2)}\n`)
    const { succeeded, tail } = await runQuietly(
      ['npm', 'pack', '--offline', '--no-dry-run', '--pack-destination=.'],
      stage,
    )
    if (!succeeded) throw new CliError(`Could not pack funlens with "npm pack". ${tail}`)
    return readFileSync(join(stage, `${manifest.name}-${manifest.version}.tgz`))
  } finally {
    rmSync(stage, { recursive: true, force: true })
  }
}
