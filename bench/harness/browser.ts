import { chromium, type Browser } from 'playwright-core'

/** Chromium, with `gc()` in its pages. */
export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: process.env.CHROMIUM_PATH ?? '/usr/bin/chromium',
    args: ['--js-flags=--expose-gc'],
  })
}
