import { describe, expect, it } from 'vitest'
import { makeFolder, makeProject, refuse, succeed, type Folder } from '../support/projects.js'

const gestures = 'react-native-gesture-handler'
const reanimated = 'react-native-reanimated'
const worklets = 'react-native-worklets'

/** What each Expo SDK lists. */
const sdk = {
  51: { [gestures]: '~2.16.1', [reanimated]: '~3.10.1' },
  53: { [gestures]: '~2.24.0', [reanimated]: '~3.17.4' },
  54: { [gestures]: '~2.28.0', [reanimated]: '~4.1.1', [worklets]: '0.5.1' },
  57: { [gestures]: '~2.32.0', [reanimated]: '4.5.1', [worklets]: '0.10.1' },
}

const makeApp = (dependencies: object, files = {}) =>
  makeFolder({
    'package.json': { dependencies: { react: '*', funlens: '*', ...dependencies } },
    ...files,
  })
const makeExpo = (listed: object, dependencies = {}, files = {}) =>
  makeApp(
    { expo: '*', ...dependencies },
    { 'node_modules/expo/bundledNativeModules.json': listed, ...files },
  )
const add = (app: Folder, recipe: string) => succeed(app, 'add', 'recipe', recipe, '--no-install')
const dependenciesOf = (app: Folder) => JSON.parse(app.read('package.json')).dependencies

describe.each(['board', 'view'])('add recipe %s under Expo', (recipe) => {
  it('writes JavaScript with no HTML or CSS, whose every import is there, once', async () => {
    const app = makeExpo(sdk[57])
    await add(app, recipe)
    const files = app.snapshot()
    const written = Object.entries(files).filter(([path]) => /^components.*\./.test(path))
    expect(written.length).toBeGreaterThan(10)
    for (const [path, text] of written) {
      expect(path).toMatch(/\.(jsx?|json)$/)
      expect(text, path).not.toMatch(/<[a-z]|className|__(?!proto|DEV)\w+__|^(export )?type /m)
      for (const [, specifier] of text.matchAll(/from '(\.[^']*)'/g)) {
        const stem = new URL(specifier, `file:///${path}`).pathname.slice(1)
        expect(
          ['', '.js', '.jsx'].some((end) => stem + end in files),
          stem,
        ).toBe(true)
      }
    }
    expect((await add(app, recipe)).stdout).toContain('Nothing to change.')
  })
})

describe('the board on a phone', () => {
  it('has the very store of the web', async () => {
    const [app, web] = [makeExpo(sdk[57]), makeApp({})]
    await add(app, 'board')
    await add(web, 'board')
    expect(app.read('stores/board.js')).toBe(web.read('stores/board.js'))
  })

  it("adds the versions that the Expo SDK lists, and keeps the project's own", async () => {
    const app = makeExpo(sdk[57], { [gestures]: '2.30.0' })
    const { stdout } = await add(app, 'board')
    const before = { react: '*', funlens: '*', expo: '*' }
    expect(dependenciesOf(app)).toEqual({ ...before, ...sdk[57], [gestures]: '2.30.0' })
    expect(stdout).toMatch(/build the app again[^]*npm install\n +npx expo start --clear/)
  })

  it('asks for no install or new build where the packages are there', async () => {
    expect((await add(makeExpo(sdk[57], sdk[57]), 'board')).stdout).not.toMatch(/install|Note/)
  })

  it.each([
    ['that the SDK lists', sdk[53], {}],
    ['that the project has kept', sdk[57], { [reanimated]: '~3.19.0' }],
  ])('is written for the Reanimated 3 %s', async (_, listed, own) => {
    const app = makeExpo(listed, own)
    await add(app, 'board')
    const code = app.read('components/board/useDragGesture.js')
    expect(code).toContain(`import { runOnJS } from '${reanimated}'`)
    expect(code).toContain('runOnJS(lift)(cardId, { x, y })')
    expect(code).not.toContain('scheduleOnRN')
    expect(dependenciesOf(app)).not.toHaveProperty([worklets])
  })

  it.each([
    ['both', sdk[57], { jest: '*' }, [gestures, worklets]],
    ['not a Worklets that needs none', sdk[54], { jest: '*' }, [gestures]],
    ['not one that was there', sdk[57], { jest: '*', [gestures]: '*' }, [worklets]],
    ['none without Jest', sdk[57], {}, []],
  ])('mocks the packages that it adds: %s', async (_, listed, own, mocked) => {
    const app = makeExpo(listed, own)
    await add(app, 'board')
    expect([gestures, worklets].filter((name) => app.exists(`__mocks__/${name}.js`))).toEqual(
      mocked,
    )
  })

  it.each([
    ["{ presets: ['module:@react-native/babel-preset'] }", true],
    [`{ plugins: ['${worklets}/plugin'] }`, false],
    ["{ presets: ['babel-preset-expo'] }", false],
  ])('names the Babel plugin only where the config lacks it: %s', async (config, isNamed) => {
    const files = { 'babel.config.js': `module.exports = ${config}` }
    const { stdout } = await add(makeApp({ 'react-native': '*', ...sdk[57] }, files), 'board')
    expect(stdout.includes(`needs '${worklets}/plugin'`)).toBe(isNamed)
  })

  it.each([
    [() => makeApp({ expo: '*' }), `"npx expo install ${gestures} ${reanimated} ${worklets}"`],
    [() => makeApp({ 'react-native': '*' }), 'versions that go with your React Native'],
    [() => makeExpo(sdk[51]), 'needs Reanimated 3.16 or later'],
  ])('guesses no version, and says what to do: case %#', async (make, advice) => {
    expect(await refuse(make(), 1, 'add', 'recipe', 'board')).toContain(advice)
  })
})

it('asks React Native in its own way whether this is development', async () => {
  const app = makeApp({ 'react-native': '*' })
  await add(app, 'view')
  expect(app.read('components/view/View.jsx')).toContain('isDevelopment = __DEV__')
})

it.each(['expo', 'react-native'])(
  'refuses the table under %s, and does not offer it',
  async (name) => {
    const app = makeApp({ [name]: '*' })
    expect(await refuse(app, 1, 'add', 'recipe', 'table')).toMatch(/React Native.*board and view/)
    expect(await refuse(app, 2, 'add', 'recipe')).toContain('board, view')
  },
)

it('writes the recipes of the web for a Vite app that uses react-native-web', async () => {
  const manifest = { dependencies: { react: '*', funlens: '*', vite: '*', 'react-native': '*' } }
  const app = makeProject('vite', { 'package.json': manifest })
  await add(app, 'board')
  expect(dependenciesOf(app)).toHaveProperty(['@dnd-kit/core'])
})
