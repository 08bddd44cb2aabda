import { posix } from 'node:path'
import type { Plan } from '../project/plan.js'
import { pathFrom } from '../project/source-paths.js'

const DOCKERFILE = /^(Docker|Container)file(\.(?!dockerignore$)[\w-]+)?$|\.dockerfile$/i
const INSTALL =
  /\b(npm|pnpm|yarn|bun) +(ci|i|install|fetch)\b|(^RUN|&&|then) +yarn( +--| *$| *[;&])/i

interface Gap {
  /** The line of the install. */
  line: number
  /** Where the stage has put package.json. */
  destination: string
}

/** Each install that runs in a stage which has copied the manifest, and not `folder`. */
function findGaps(text: string, folder: string): Gap[] {
  const gaps: Gap[] = []
  const stages = new Map<string, { destination?: string; hasCopy?: boolean }>()
  let stage: { destination?: string; hasCopy?: boolean } = {}
  // A backslash carries an instruction on to the next line.
  for (const { 0: whole, index } of text.matchAll(/^[ \t]*[a-z]+[ \t](?:.*\\[ \t]*\n)*.*/gim)) {
    const instruction = whole.replace(/\\[ \t]*\n/g, ' ').trim()
    const [verb = '', ...rest] = instruction.split(/[\s[\]",]+/).filter(Boolean)
    const words = rest.filter((word) => !word.startsWith('--'))
    if (/^FROM$/i.test(verb)) {
      stage = { ...stages.get(words[0] ?? '') }
      if (words[2]) stages.set(words[2], stage)
    } else if (/^(COPY|ADD)$/i.test(verb)) {
      const sources = words.slice(0, -1).map((source) => posix.join(source, '.').replace(/\/$/, ''))
      if (sources.some((source) => source === '.' || source.includes(folder))) stage.hasCopy = true
      if (sources.some((source) => /(^|\/)package[^/]*(json|\*)$/.test(source))) {
        stage.destination ??= words.at(-1)?.replace(/package\.json$/, '')
      }
    } else if (INSTALL.test(instruction) && !/ (-g|--global)\b/.test(instruction)) {
      const { destination, hasCopy } = stage
      const line = text.slice(0, index).split('\n').length
      if (destination !== undefined && !hasCopy) gaps.push({ line, destination })
    }
  }
  return gaps
}

/** What to add to each Dockerfile that would install without the packed funlens. */
export function dockerNotes(plan: Plan, tarball: string): string[] {
  const { workspace } = plan.project
  // A workspace is built from its root, where the lockfile is.
  const folder = pathFrom(plan.project, workspace ?? '.', posix.dirname(tarball))
  if (!folder || folder.startsWith('..')) return []

  const paths = ['.', 'docker', ...(workspace ? [workspace] : [])].flatMap((place) =>
    plan
      .list(place)
      .filter((name) => DOCKERFILE.test(name))
      .map((name) => posix.join(place, name)),
  )
  return paths.flatMap((path) => {
    const text = Buffer.from(plan.bytes(path) ?? []).toString()
    return findGaps(text.replace(/[\0\uFEFF\uFFFD]/g, '').replace(/\r\n?/g, '\n'), folder).map(
      ({ line, destination }) =>
        `${path}:${line} installs packages without ${folder}, so the image will not build. Above that line, add:\n  COPY ${folder} ${posix.join(destination, folder)}`,
    )
  })
}
