/** A part of `Intl` that Hermes lacks. Going on without it would show the wrong text. */
export function required<
  Name extends 'Locale' | 'PluralRules' | 'ListFormat' | 'RelativeTimeFormat',
>(name: Name): (typeof Intl)[Name] {
  if (Intl[name]) return Intl[name]
  throw new Error(
    `this host has no Intl.${name}. Import the polyfill @formatjs/intl-${name.toLowerCase()} first.`,
  )
}
