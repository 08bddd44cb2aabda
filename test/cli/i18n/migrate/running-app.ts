import { join } from 'node:path'
import { build } from 'esbuild'
import { JSDOM, VirtualConsole } from 'jsdom'
import { onTestFinished } from 'vitest'
import { checkout, type Folder } from '../../support/projects.js'

const alias = {
  'funlens/i18n/react': join(checkout, 'lib/i18n/react/index.ts'),
  'funlens/i18n': join(checkout, 'lib/i18n/index.ts'),
}

/** Bundles a project's entry with the real i18next, and runs it in a page of its own. */
export async function runApp(project: Folder, entry = 'src/main.tsx') {
  const { outputFiles } = await build({
    stdin: {
      contents: `import { act } from 'react'
        window.IS_REACT_ACT_ENVIRONMENT = true
        window.settle = (step) => act(async () => {
          await step()
          await new Promise((resolve) => setTimeout(resolve))
        })
        window.start = () => import('./${entry}')`,
      resolveDir: project.root,
    },
    bundle: true,
    write: false,
    jsx: 'automatic',
    nodePaths: [join(checkout, 'node_modules')],
    alias,
    logLevel: 'silent',
  })
  const errors: string[] = []
  const virtualConsole = new VirtualConsole()
  for (const level of ['error', 'jsdomError']) {
    virtualConsole.on(level, (error) => errors.push(String(error)))
  }
  const { window } = new JSDOM('<div id="root"></div>', {
    runScripts: 'outside-only',
    virtualConsole,
  })
  onTestFinished(() => window.close())
  // React's `act` queues its tasks on one of these, which jsdom lacks.
  window.MessageChannel = MessageChannel
  window.eval(outputFiles[0].text)
  await window.settle(window.start)
  // With a backend, i18next starts a timer or two later.
  for (let turn = 0; turn < 3; turn++) await window.settle(() => {})

  return {
    errors,
    /** The page, an element to a line, so that a difference is easy to find. */
    html: () => window.document.body.innerHTML.replace(/(?=<(li|ul|p|nav|section)\b)/g, '\n'),
    click: (id: string) => window.settle(() => window.document.getElementById(id).click()),
  }
}
