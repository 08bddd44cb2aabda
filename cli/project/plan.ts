import { posix } from 'node:path'
import { CliError } from '../errors.js'
import { readText, type Files } from '../files/disk.js'
import type { Project } from './project.js'
import { pathFrom } from './source-paths.js'

export type Content = string | Uint8Array

export interface PlannedFile {
  path: string
  /** What was on disk when the plan first looked. */
  before: Uint8Array | undefined
  /** Undefined removes the file. */
  content: Content | undefined
  /** The file is meant to be new, so one that is there and differs needs `--overwrite`. */
  isNew: boolean
  /** Keeps the project's Prettier and linters away, for files that are compared byte for byte. */
  verbatim: boolean
  /** The file is the workspace's, so it may be outside the package. */
  inWorkspace: boolean
}

interface WriteOptions {
  verbatim?: boolean
  inWorkspace?: boolean
}

/**
 * The changes that a command means to make, laid over the project's files. Planners read and write
 * through it and touch no disk. Paths are relative to the project, and text has `\n` line ends: a
 * file gets its encoding, byte-order mark and line ends back when it is written.
 */
export class Plan implements Files {
  readonly project: Project
  /** What the user should know, or must do by hand. */
  readonly notes: string[] = []
  /** Command lines to run next, in the project's folder. */
  readonly nextCommands: string[] = []
  /** What to do after those, in words. */
  readonly nextSteps: string[] = []
  /** The package manager must run afterwards. */
  needsInstall = false

  readonly #disk: Files
  readonly #seen = new Map<string, Uint8Array | undefined>()
  readonly #planned = new Map<string, PlannedFile>()

  constructor(project: Project, disk: Files) {
    this.project = project
    this.#disk = disk
  }

  get files(): PlannedFile[] {
    return [...this.#planned.values()]
  }

  exists(path: string): boolean {
    const planned = this.#planned.get(posix.normalize(path))
    if (planned) return planned.content !== undefined
    return this.#disk.exists(path) || this.list(path).length > 0
  }

  bytes(path: string): Uint8Array | undefined {
    const planned = this.#planned.get(posix.normalize(path))
    if (!planned) return this.#before(posix.normalize(path))
    return typeof planned.content === 'string' ? Buffer.from(planned.content) : planned.content
  }

  read(path: string): string | undefined {
    return readText(this, path)
  }

  list(folder: string): string[] {
    const names = new Set(this.#disk.list(folder))
    for (const { path, content } of this.#planned.values()) {
      const [name = '', ...below] = pathFrom(this.project, folder, path).split('/')
      if (name === '..' || name === '') continue
      if (content !== undefined) names.add(name)
      else if (!below.length) names.delete(name)
    }
    return [...names].sort()
  }

  /** Adds a file. If another is in its place the command fails, unless told to overwrite. */
  create(path: string, content: Content, options?: WriteOptions): void {
    this.#set(path, content, true, options)
  }

  /** Sets a file's content, whether or not it exists. */
  write(path: string, content: Content, options?: WriteOptions): void {
    this.#set(path, content, false, options)
  }

  edit(path: string, change: (text: string) => string): void {
    const text = this.read(path)
    if (text === undefined) throw new CliError(`${path} does not exist.`)
    const changed = change(text)
    if (changed !== text) this.write(path, changed)
  }

  remove(path: string): void {
    this.#set(path, undefined, false)
  }

  #before(path: string): Uint8Array | undefined {
    if (!this.#seen.has(path)) this.#seen.set(path, this.#disk.bytes(path))
    return this.#seen.get(path)
  }

  #set(given: string, content: Content | undefined, isNew: boolean, options?: WriteOptions): void {
    const path = posix.normalize(given)
    const earlier = this.#planned.get(path)
    this.#planned.set(path, {
      path,
      before: this.#before(path),
      content,
      isNew: isNew || earlier?.isNew === true,
      verbatim: options?.verbatim ?? earlier?.verbatim ?? false,
      inWorkspace: options?.inWorkspace ?? earlier?.inWorkspace ?? false,
    })
  }
}
