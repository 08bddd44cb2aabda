// Which folder may import which. Each stack is listed from the bottom up, and imports point down.
import { posix, relative } from 'node:path'

/** Lets each floor import `ground` and the floors below it. Those in one inner list do not meet. */
function stack(root, floors, ground = []) {
  const paths = floors.map((floor) => [floor].flat().map((name) => root + name))
  return paths.flatMap((floor, height) =>
    floor.map((path) => [path, [...ground, ...paths.slice(0, height).flat()]]),
  )
}

const CORE = [
  ['types/', 'values/'],
  'development/',
  'graph/',
  'tree/',
  ['accessors/', 'compare/'],
  'transactions/',
  'edits/',
  'commits/',
  'optimistic/',
  'stores/',
  ['index', 'internal', 'lists/', 'forms/', 'testing/'],
]

/** All that the React binding, the add-ons and the translations see of the core. */
const SURFACE = ['lib/funstate/index', 'lib/funstate/internal']

const CLI = [
  ['errors', 'nearest', 'own-package'],
  ['files/', 'terminal/'],
  'project/',
  'code/',
  ['data/', 'lint/'],
  'pipeline/',
  'setup/',
  'native/',
  ['events/', 'i18n/', 'recipes/', 'stores/'],
  ['commands/', 'vite/'],
  'program',
  'main',
]

const core = stack('lib/funstate/', CORE)

/** For each folder or file, what it may import besides itself. */
const ALLOWED = new Map([
  ...core,
  ['lib/funstate/forms/react/', [...core.map(([path]) => path), 'lib/funstate/react/']],
  ...stack('lib/funstate/', ['react/'], SURFACE),
  ...stack('lib/funstate/', ['addon-kit/', 'replication/', 'addons/'], SURFACE),
  ['lib/events/', []],
  ['lib/i18n/', SURFACE],
  ['lib/i18n/react/', [...SURFACE, 'lib/i18n/', 'lib/funstate/react/']],
  ['lib/inspector/', ['lib/']],
  ...stack('cli/', CLI, ['lib/']),
])

const isIn = (path, floor) =>
  floor.endsWith('/') ? path.startsWith(floor) : path.replace(/\.\w+$/, '') === floor

function create(context) {
  const file = relative(context.cwd, context.filename).replaceAll('\\', '/')
  const floor = [...ALLOWED.keys()].findLast((path) => isIn(file, path))
  if (!floor) {
    const message = 'This file is on no floor. Give it one in scripts/eslint-floors.js.'
    return { Program: (node) => context.report({ node, message }) }
  }

  function check({ source }) {
    if (!source?.value?.startsWith('.')) return
    const target = posix.join(posix.dirname(file), source.value)
    if ([floor, ...ALLOWED.get(floor)].some((path) => isIn(target, path))) return
    const message = `${floor} may not import ${target}. See scripts/eslint-floors.js.`
    context.report({ node: source, message })
  }
  return {
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check,
  }
}

export const floors = { rules: { floors: { create } } }
