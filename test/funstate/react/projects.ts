// The tests of this folder run three times: on React 19, on React 18, and through the React Compiler.
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { transformAsync } from '@babel/core'
import type { Plugin, TestProjectInlineConfiguration } from 'vitest/config'

const include = ['test/funstate/react/**/*.test.tsx']
const here = createRequire(import.meta.url)
const fixture = createRequire(here.resolve('react-18-fixture/package.json'))
const folderOf = (name: string) => dirname(fixture.resolve(`${name}/package.json`))

const reactCompiler: Plugin = {
  name: 'react-compiler',
  enforce: 'pre',
  async transform(source, filename) {
    if (!/\/test\/funstate\/react\/.*\.tsx$/.test(filename)) return
    const options = {
      // A component that the compiler skipped would pass its test and prove nothing.
      panicThreshold: 'all_errors',
      // It would move callbacks to the top of the file, away from the test whose variables they use.
      environment: { enableFunctionOutlining: false },
    }
    const result = await transformAsync(source, {
      filename,
      configFile: false,
      sourceMaps: true,
      parserOpts: { plugins: ['typescript', 'jsx'] },
      plugins: [['babel-plugin-react-compiler', options]],
    })
    return { code: result!.code!, map: result!.map }
  },
}

export const reactProjects: TestProjectInlineConfiguration[] = [
  {
    extends: true,
    resolve: {
      alias: [
        { find: /^react(?=$|\/)/, replacement: folderOf('react') },
        { find: /^react-dom(?=$|\/)/, replacement: folderOf('react-dom') },
        // Its ES module, inlined, because aliases do not reach a `require`.
        {
          find: /^@testing-library\/react$/,
          replacement: here.resolve('@testing-library/react/dist/@testing-library/react.esm.js'),
        },
      ],
    },
    test: {
      name: 'react 18',
      include: [...include, 'test/inspector/time-travel*.test.tsx'],
      env: { REACT_SETUP: 'react 18' },
      server: { deps: { inline: [/@testing-library\/react/] } },
    },
  },
  {
    extends: true,
    plugins: [reactCompiler],
    test: { name: 'react compiler', include, env: { REACT_SETUP: 'compiler' } },
  },
]
