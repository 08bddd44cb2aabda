/** What `{n, number, percent}` and `{when, date, long}` mean, as intl-messageformat reads them. */

export const NUMBER_STYLES = new Map<string, Intl.NumberFormatOptions>([
  ['integer', { maximumFractionDigits: 0 }],
  ['percent', { style: 'percent' }],
  ['currency', { style: 'currency' }],
])

export const DATE_STYLES = new Map<string, Intl.DateTimeFormatOptions>([
  ['short', { year: '2-digit', month: 'numeric', day: 'numeric' }],
  ['medium', { year: 'numeric', month: 'short', day: 'numeric' }],
  ['long', { year: 'numeric', month: 'long', day: 'numeric' }],
  ['full', { year: 'numeric', month: 'long', day: 'numeric', weekday: 'long' }],
])

export const TIME_STYLES = new Map<string, Intl.DateTimeFormatOptions>([
  ['short', { hour: 'numeric', minute: 'numeric' }],
  ['medium', { hour: 'numeric', minute: 'numeric', second: 'numeric' }],
  ['long', { hour: 'numeric', minute: 'numeric', second: 'numeric', timeZoneName: 'short' }],
  ['full', { hour: 'numeric', minute: 'numeric', second: 'numeric', timeZoneName: 'short' }],
])
