import axe from 'axe-core'
import type { Page } from 'playwright-core'

/** What axe finds on the page as it is now, as `rule: element`. */
export async function violations(page: Page): Promise<string[]> {
  await page.evaluate(axe.source)
  const results = await page.evaluate<axe.AxeResults>(
    `axe.run({ rules: { 'target-size': { enabled: true } } })`,
  )
  return results.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
}
