// Makes `dist/cjs` from the compiled `dist/lib`, for the loaders that cannot run ES modules: Jest
// above all. Node and bundlers never load it, so an app has one copy however it imports funlens.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { buildSync, transformSync } from 'esbuild'

const OUT = 'dist/cjs'

/**
 * Dependencies that Jest would get as ES modules, each with the packages that its copy holds. The
 * parser has no other form, and immer gives React Native's Jest preset no other.
 */
const COPIED = {
  '@formatjs/icu-messageformat-parser': ['@formatjs/icu-skeleton-parser'],
  immer: [],
}

/** TypeScript has this built in from 5.4 on, and older ones are sent to these declarations. */
const NO_INFER = 'type NoInfer<T> = [T][T extends unknown ? 0 : never];\nexport {};\n'

function write(path, text) {
  mkdirSync(dirname(join(OUT, path)), { recursive: true })
  writeFileSync(join(OUT, path), text)
}

const copyOf = (name) => `vendor/${posix.basename(name)}.js`

function licenceOf(name) {
  const folder = join('node_modules', name)
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))
  return `/*! ${name}\n\n${readFileSync(join(folder, file), 'utf8')}*/`
}

function copyDependency(name) {
  buildSync({
    stdin: { contents: `export * from '${name}'`, resolveDir: '.' },
    outfile: join(OUT, copyOf(name)),
    banner: { js: [name, ...COPIED[name]].map(licenceOf).join('\n') },
    bundle: true,
    format: 'cjs',
    platform: 'neutral',
    preserveSymlinks: true,
    target: 'es2022',
  })
}

function convertModule(path, text) {
  // Jest refuses an `import()`, so that becomes a `require` too.
  const supported = { 'dynamic-import': false }
  const { code } = transformSync(text, { format: 'cjs', target: 'es2022', supported })
  return code.replace(/require\("([^".][^"]*)"\)/g, (call, name) =>
    name in COPIED ? `require("${posix.relative(posix.dirname(path), copyOf(name))}")` : call,
  )
}

/**
 * Metro asks for a `require` with the same conditions as Jest, but only Metro reads the `browser`
 * field. So an entry is a file that requires the real one, and that field leads to the ES module.
 */
function writeEntries(exports) {
  const browser = {}
  for (const { import: esm, require: entry } of Object.values(exports)) {
    if (!entry) continue
    const real = `./${posix.relative('dist', esm)}`
    const path = posix.relative(OUT, entry)
    write(path, `module.exports = require('${real}')\n`)
    write(path.replace(/\.js$/, '.d.ts'), `export * from '${real}'\n`)
    browser[real] = `.${real}`
  }
  write('package.json', `${JSON.stringify({ type: 'commonjs', browser }, null, 2)}\n`)
}

export function buildCommonJs() {
  for (const file of readdirSync('dist/lib', { recursive: true })) {
    const path = `lib/${file.replaceAll('\\', '/')}`
    if (!/\.(js|d\.ts)$/.test(path)) continue
    const text = readFileSync(join('dist', path), 'utf8')
    if (path.endsWith('.js')) write(path, convertModule(path, text))
    else write(path, text.includes('NoInfer<') ? text + NO_INFER : text)
  }
  Object.keys(COPIED).forEach(copyDependency)
  writeEntries(JSON.parse(readFileSync('package.json', 'utf8')).exports)
}
