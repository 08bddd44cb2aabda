/** Plurals within one message: Vue I18n's `a | b`, Laravel's and Symfony's, Polyglot's `||||`. */
import { categoriesOf } from '../../plural-categories.js'
import { Unconvertible, type Note } from '../findings.js'
import { numberedOrder } from './plural-cases.js'
import { looksAlike, showsCount } from './signs.js'

/** `{0}`, `[2,19]`, `[20,*]` and `]1,Inf[`. */
const INTERVAL =
  /^(?:\{(?<exact>\d+(?:, *\d+)*)\}|(?<open>[[\]]) *(?<from>-?\d+|\*|-Inf) *, *(?<to>\d+|\*|\+?Inf) *(?<close>[[\]]))\s*/

/** A pipe within braces is a filter or a literal, and parts no forms. */
export function splitForms(text: string): string[] {
  const separator = text.includes('||||') ? '||||' : /\|(?![^{}]*\})/
  return text.split(separator).map((form, _, { length }) => (length > 1 ? form.trim() : form))
}

/** A `{0}` that leads several forms, or only the last, is a placeholder and no interval. */
function hasIntervals(forms: string[]): boolean {
  const leads = forms.map((form) => INTERVAL.exec(form)?.[0].trim())
  return (
    forms.length > 1 && leads.slice(0, -1).every(Boolean) && new Set(leads).size === forms.length
  )
}

/** "Home | Acme" is a title, and `a|b` an option's choices. */
export function judgePipes(text: string): 'plural' | 'doubtful' | 'text' {
  const forms = splitForms(text)
  if (forms.length < 2 || forms.length > 8 || !forms.every(Boolean)) return 'text'
  if (hasIntervals(forms) || text.includes('||||')) return 'plural'
  const [hasCount, isAlike] = [showsCount(forms.at(-1)!), looksAlike(forms)]
  if (hasCount && (isAlike || forms.every(showsCount) || /\b(one|1|no)\b/i.test(forms[0]!)))
    return 'plural'
  return hasCount || isAlike ? 'doubtful' : 'text'
}

/** For the formats in which a pipe is never converted. */
export function notePipes(text: string, note: Note): void {
  if (judgePipes(text) === 'text') return
  note(
    'plural-lookalike',
    'has forms between pipes, which are kept as text. Write it as an ICU plural.',
  )
}

export type Case = [selector: string, text: string]

/** Beyond this, an interval takes too many exact cases to read. */
const LAST_EXACT = 100

/** Each count of a bounded interval is an exact case, and the open one is `other`. */
function intervalCases(forms: string[]): Case[] {
  const cases = new Map<string, string>()
  let other = ''
  for (const form of forms) {
    const { exact, open, from, to, close } = INTERVAL.exec(form)?.groups ?? {}
    const text = form.replace(INTERVAL, '')
    const first = (Number(from) || 0) + (open === ']' && /\d/.test(from!) ? 1 : 0)
    const last = Number(to) - (close === '[' ? 1 : 0)
    if (last > LAST_EXACT) throw new Unconvertible(`has an interval that ends past ${LAST_EXACT}.`)
    const counts =
      exact?.split(',').map(Number) ?? Array.from({ length: last - first + 1 }, (_, i) => first + i)
    for (const count of counts)
      if (count >= 0 && !cases.has(`=${count}`)) cases.set(`=${count}`, text)
    if (!exact && Number.isNaN(last)) {
      if (other) throw new Unconvertible('has several forms with no end to their interval.')
      other = text
    }
  }
  return [...cases, ['other', other || [...cases.values()].at(-1)!]]
}

export interface PipeRules {
  locale: string
  /** Vue I18n counts none, one and more in every language, unless the app gives it a rule. */
  isVue: boolean
  /** Whether the source message starts with a form for none. */
  hasZero: boolean
}

function selectorsOf(forms: number, { locale, isVue, hasZero }: PipeRules, note: Note): string[] {
  const order = numberedOrder(locale)
  const isOnlyOne = categoriesOf(locale).get('one')?.join() === '1'
  if (forms === 2 && (isVue || order.length !== 2)) return [isOnlyOne ? 'one' : '=1', 'other']
  const isByLanguage = forms === order.length && !(hasZero && forms === 3)
  const selectors = isByLanguage
    ? order
    : forms === 3
      ? ['=0', isOnlyOne ? 'one' : '=1', 'other']
      : forms === order.length + 1
        ? ['=0', ...order]
        : undefined
  if (!selectors)
    throw new Unconvertible(`has ${forms} forms between pipes, which fit no rule of ${locale}.`)
  if (order.length > 2 && (isVue || !isByLanguage)) {
    note('plural', `has ${forms} forms between pipes, which are read as ${selectors.join(', ')}.`)
  }
  return selectors
}

export function pipeCases(text: string, rules: PipeRules, note: Note): Case[] {
  const forms = splitForms(text)
  if (forms.length === 1) return [['other', text]]
  if (hasIntervals(forms)) return intervalCases(forms)
  const cases = selectorsOf(forms.length, rules, note).map((name, i): Case => [name, forms[i]!])
  return cases.some(([name]) => name === 'other') ? cases : [...cases, ['other', forms.at(-1)!]]
}

/** The forms of a message, without their intervals. */
export function formTexts(text: string): string[] {
  const forms = splitForms(text)
  return hasIntervals(forms) ? forms.map((form) => form.replace(INTERVAL, '')) : forms
}
