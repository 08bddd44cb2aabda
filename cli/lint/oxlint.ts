import { fixCopies } from './fix-copies.js'
import { checkOnDisk, type Linter, type LintProblem } from './linter.js'
import { REASON } from './turn-off.js'
import { findTool } from './run-tool.js'

interface Diagnostic {
  message: string
  /** `react(jsx-key)`, or in older releases `eslint-plugin-react(jsx-key)`. */
  code?: string
  severity: string
  filename: string
  labels: { span: { line?: number } }[]
}

function toProblem({ message, code = '', severity, filename, labels }: Diagnostic): LintProblem {
  const [, plugin, name] = /^(?:eslint-plugin-)?(.*?)(?:-eslint)?\((.*)\)$/.exec(code) ?? []
  return {
    path: filename.replaceAll('\\', '/'),
    line: labels[0]?.span.line ?? 1,
    rule: !name || plugin === 'TS' ? '' : plugin === 'eslint' ? name : `${plugin}/${name}`,
    message,
    isWarning: severity !== 'error',
  }
}

/** The project's own Oxlint, if it is installed. `scripts` is the text of the project's scripts. */
export function openOxlint(root: string, scripts: string): Linter | undefined {
  const run = findTool(root, 'oxlint')
  if (!run) return undefined
  const call = /\boxlint\b[^&|;\n]*/.exec(scripts)?.[0] ?? ''
  // The flags that choose rules, which Oxlint takes in place of a config as well as beside one.
  const chosen = /(?<= )(--type-aware|--[\w-]+-plugin|(-[ADWc]|--(allow|deny|warn|config))[ =]\S+)/g
  const flags = (call.match(chosen) ?? []).flatMap((flag) => flag.split(' '))

  return {
    name: 'Oxlint',
    pattern: /\.[cm]?[jt]sx?$/,
    directives: {
      forLine: (rules) => [`oxlint-disable-next-line ${rules.join(', ')} -- ${REASON}`],
      forFile: (rules) => [`oxlint-disable ${rules.join(', ')} -- ${REASON}`],
    },
    fix: (drafts) =>
      // No tsconfig covers a hidden copy, so it has no types.
      fixCopies(root, drafts, (paths) =>
        run([...flags.filter((flag) => flag !== '--type-aware'), '--fix', ...paths]),
      ),
    ...checkOnDisk(async (paths) => {
      const { stdout, stderr } = await run([...flags, '--format=json', ...paths])
      const start = stdout.search(/\{\s*"diagnostics"/)
      if (start < 0) throw new Error(stderr.trim() || stdout)
      const { diagnostics } = JSON.parse(stdout.slice(start)) as { diagnostics: Diagnostic[] }
      return diagnostics.map(toProblem)
    }),
  }
}
