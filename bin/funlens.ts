#!/usr/bin/env node
import { main } from '../cli/main.js'

// The reader of a pipe may leave early, as `head` does. That is no reason to stop halfway.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

process.exitCode = await main(process.argv.slice(2))
