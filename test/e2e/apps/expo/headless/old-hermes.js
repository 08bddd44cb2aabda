// The only Hermes on npm that runs code is 0.12, from 2022, built with no `Intl` at all. This adds
// what the Hermes of a phone has besides, and leaves `Intl.Locale` and `Intl.PluralRules` to the app.
const { print, clearTimeout } = globalThis
globalThis.window = globalThis
globalThis.report = print
globalThis.console = { log: print, warn: print, error: print }
globalThis.clearTimeout = (id) => id && clearTimeout(id)
globalThis.queueMicrotask = (task) => void Promise.resolve().then(task)
Object.defineProperty(Array.prototype, 'at', {
  value(index) {
    return this[index < 0 ? this.length + index : index]
  },
})
const smallIntl = {
  getCanonicalLocales: (tags = []) => [tags].flat(),
  // Enough for the small whole numbers that the test shows.
  NumberFormat: function () {
    return { format: String }
  },
}
// The app's type check reads this file, and would take an assignment for the type of `Intl`.
Object.assign(globalThis, { Intl: smallIntl })
