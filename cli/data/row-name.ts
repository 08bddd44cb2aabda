import { capitalized } from '../code/names.js'
import { isGlobalType } from './type-text.js'

/** Endings of English plurals, and what each becomes. The first that matches is used. */
const endings: [plural: RegExp, singular: string][] = [
  [/(Series|Species|News|Alias|ss|us|is)$/, '$1'],
  [/Children$/, 'Child'],
  [/People$/, 'Person'],
  [/(Movie|Cookie|Calorie|Cache)s$/, '$1'],
  [/ies$/, 'y'],
  [/(Status|Bus|Bonus|Alias|Hero|Quiz(?=z)|ss|x|ch|sh)z?es$/, '$1'],
  [/s$/, ''],
]

/** The name for the type of a collection's rows: `User` for `users` or `usersById`. */
export function rowName(key: string): string {
  const name = key
    .split(/[^A-Za-z\d]+/)
    .map(capitalized)
    .join('')
    .replace(/^\d+/, '')
    .replace(/By[A-Z]\w*$/, '')
  const ending = endings.find(([plural]) => plural.test(name))
  const singular = ending ? name.replace(...ending) : name
  const isUsable = singular !== name && /^[A-Z]/.test(singular) && !isGlobalType(singular)
  return isUsable ? singular : `${singular}Item`
}
