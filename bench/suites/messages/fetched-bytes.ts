import assert from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import type { Browser } from 'playwright-core'

const TYPES: Record<string, string> = { '.js': 'text/javascript', '.html': 'text/html' }

/** Finds the file for an address in a built app, which opens at `page`. */
export const filesIn =
  (dist: string, page = 'index.html') =>
  (url: string): string =>
    join(dist, url === '/' ? page : url.replace(/\?.*/, ''))

/** The gzipped bytes that Chromium fetches for a built app's first page, which must show `expected`. */
export async function fetchedBytes(
  browser: Browser,
  fileAt: (url: string) => string,
  expected: string[],
): Promise<number> {
  let bytes = 0
  const server = createServer(({ url }, response) => {
    const path = fileAt(url!)
    if (!existsSync(path)) return void response.writeHead(204).end()
    const body = gzipSync(readFileSync(path), { level: 9 })
    bytes += body.length
    const type = TYPES[extname(path)] ?? 'application/json'
    response.writeHead(200, { 'content-type': type, 'content-encoding': 'gzip' }).end(body)
  })
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  const page = await browser.newPage()
  try {
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`)
    await page.waitForSelector('li', { state: 'attached' })
    await page.waitForLoadState('networkidle')
    assert.deepEqual(await page.locator('li').allTextContents(), expected)
    return bytes
  } finally {
    await page.close()
    server.close()
  }
}
