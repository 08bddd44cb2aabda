// `npm start`: makes the demo app with the CLI, unless it is there, and serves it on localhost.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'

function run(command: string, args: string[], cwd = '.'): void {
  const shell = command === 'npm' && process.platform === 'win32'
  const { status } = spawnSync(command, args, { cwd, shell, stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
}

if (existsSync('demo/package.json')) {
  console.log('Serving demo/ as you left it. Delete the folder to get a fresh one.')
} else {
  run(process.execPath, ['dist/bin/funlens.js', 'create', 'demo', '--yes'])
}
if (!existsSync('demo/node_modules/funlens')) run('npm', ['install'], 'demo')
run('npm', ['run', 'dev', '--', ...process.argv.slice(2)], 'demo')
