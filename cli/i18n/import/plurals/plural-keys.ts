/** Finds the plurals that a catalogue spreads over keys, as `file_one` and `file.other`. */
import { categoriesOf } from '../../plural-categories.js'
import type { Findings, Message } from '../findings.js'
import type { ReadOptions } from '../options.js'
import { looksAlike, showsCount } from './signs.js'

/** One key with the plural forms that hang on it. */
export interface Unit<M extends Message = Message> {
  /** The key with no suffix. */
  bare?: M
  /** By suffix: a category, `singular`, `plural` or a digit. */
  forms: Map<string, M>
  type?: 'plural' | 'selectordinal'
}

/** How readily keys are joined: i18next has suffixes by rule, and ICU has plurals of its own. */
export type Readiness = 'by-rule' | 'on-evidence' | 'when-told'

const SUFFIX =
  /^(?<base>.+?)(?<ordinal>_ordinal)?(?:(?<mark>[_.-])(?<suffix>zero|one|two|few|many|other|singular|plural|[0-5])|(?<=[a-z])(?<camel>Zero|One|Two|Few|Many|Other|Singular|Plural))$/s

interface Form {
  base: string
  ordinal: string
  mark: string
  suffix: string
}

function formOf(key: string): Form | undefined {
  const { base, ordinal = '', mark = '', suffix, camel } = SUFFIX.exec(key)?.groups ?? {}
  return base ? { base, ordinal, mark, suffix: suffix ?? camel!.toLowerCase() } : undefined
}

/** The keys, over all locales, that have one stem and one mark before their suffix. */
interface Candidate {
  stem: string
  mark: string
  forms: (Message & { suffix: string })[]
}

function candidatesOf(messages: Message[]): Candidate[] {
  const candidates = new Map<string, Candidate>()
  const mixedGroups = new Set<string>()
  for (const message of messages) {
    const form = formOf(message.key)
    if (form?.mark !== '.') mixedGroups.add(message.key.replace(/\.[^.]*$/, '.'))
    if (!form) continue
    const [stem, mark] = [form.base + form.ordinal, form.mark]
    const candidate = candidates.get(stem + mark) ?? { stem, mark, forms: [] }
    candidates.set(stem + mark, candidate)
    candidate.forms.push({ ...message, suffix: form.suffix })
  }
  // `gender.other` beside `gender.female` is no plural form.
  return [...candidates]
    .filter(([id]) => !id.endsWith('.') || !mixedGroups.has(id))
    .map(([, one]) => one)
}

type Verdict = 'plural' | 'guessed' | 'doubtful' | 'keys'

function judge(
  { stem, mark, forms }: Candidate,
  bare: Message | undefined,
  readiness: Readiness,
  options: ReadOptions,
): Verdict {
  const { sourceLocale } = options
  const known = options.known(sourceLocale)
  if (options.isNotPlural(stem) || forms.some(({ key }) => options.isNotPlural(key))) return 'keys'
  if (options.isPlural(stem)) return 'plural'
  if (/\{\w+, (plural|selectordinal),/.test(known.get(stem)?.text ?? '')) return 'plural'
  if (forms.some(({ key }) => known.has(key))) return 'keys'

  const sources = forms.filter(({ locale }) => locale === sourceLocale)
  const telling = sources.length ? sources : forms
  const has = (suffix: string): boolean => telling.some((form) => form.suffix === suffix)
  const hasCount = forms.some(({ text }) => showsCount(text))
  const isByRule = readiness === 'by-rule' && mark === '_'
  if (isByRule && (stem.endsWith('_ordinal') || (has('plural') && bare))) return 'plural'

  const isNumbered = forms.every(({ suffix }) => /\d/.test(suffix))
  if (isByRule && hasCount) {
    if (isNumbered ? has('0') : has('other') || bare) return 'plural'
  }
  const texts = [...telling, ...(bare && !isNumbered ? [bare] : [])].map(({ text }) => text)
  const isAlike = looksAlike(texts)
  if (isNumbered) return has('0') && hasCount && isAlike ? 'doubtful' : 'keys'

  // `step_one` beside `step_two`, and `link_one` beside `link_many`, are not English's forms.
  const categories = categoriesOf(telling[0]!.locale)
  const isForeign = ['two', 'few', 'many'].some((name) => has(name) && !categories.has(name))
  const hasOne = has('one') || has('singular') || Boolean(bare && has('plural'))
  const hasRest = has('other') || has('plural') || (has('many') && !isForeign)
  if (!hasOne || !(hasRest || has('many') || has('few'))) {
    const isWhole = has('other') && hasCount && categories.size === 1 && readiness !== 'when-told'
    return isWhole ? 'guessed' : has('other') && hasCount && mark === '_' ? 'doubtful' : 'keys'
  }
  if (isByRule && hasRest && !isForeign) return 'guessed'
  if (hasCount && hasRest && readiness !== 'when-told' && '_.'.includes(mark || ' '))
    return 'guessed'
  return hasCount || (hasRest && isAlike) ? 'doubtful' : 'keys'
}

/** The stems, each with its mark, whose keys are the forms of a plural. */
function findPlurals(
  messages: Message[],
  readiness: Readiness,
  options: ReadOptions,
  findings: Findings,
): Set<string> {
  const isSource = ({ locale }: Message): number => Number(locale === options.sourceLocale)
  const byKey = new Map(
    messages.toSorted((a, b) => isSource(a) - isSource(b)).map((m) => [m.key, m]),
  )
  const plurals = new Set<string>()

  for (const candidate of candidatesOf(messages)) {
    const { stem, mark, forms } = candidate
    const verdict = judge(candidate, byKey.get(stem), readiness, options)
    if (verdict === 'plural' || verdict === 'guessed') plurals.add(stem + mark)
    if (verdict === 'guessed') {
      const remedy = 'To keep the keys apart, pass --not-plural <keys>.'
      findings.guess('Keys that end in a plural form are joined into', stem, remedy)
    } else if (verdict === 'doubtful') {
      const advice = `If it is a form of a plural, pass --plural ${JSON.stringify(stem)}.`
      findings.remark(
        byKey.get(forms[0]!.key)!,
        'plural-lookalike',
        `is kept under its own name. ${advice}`,
      )
    }
  }
  return plurals
}

/** Each locale's units by key. An ordinal keeps its suffix only if the plain key is taken. */
export function groupPlurals<M extends Message>(
  messages: M[],
  readiness: Readiness,
  options: ReadOptions,
  findings: Findings,
): Map<string, Map<string, Unit<M>>> {
  const plurals = findPlurals(messages, readiness, options, findings)
  const locales = new Map<string, Map<string, Unit<M>>>()
  for (const message of messages) {
    const { base = '', ordinal = '', mark = '', suffix = '' } = formOf(message.key) ?? {}
    const isForm = plurals.has(base + ordinal + mark)
    const key = !isForm ? message.key : plurals.has(base + mark) ? base + ordinal : base

    const units = locales.get(message.locale) ?? new Map<string, Unit<M>>()
    const unit: Unit<M> = units.get(key) ?? { forms: new Map() }
    locales.set(message.locale, units.set(key, unit))
    if (isForm) unit.forms.set(suffix === 'singular' ? 'one' : suffix, message)
    else unit.bare = message
    if (isForm) unit.type = ordinal ? 'selectordinal' : 'plural'
  }
  return locales
}

/** Every message of a unit, the one without a suffix first. */
export function messagesOf<M extends Message>({ bare, forms }: Unit<M>): M[] {
  return [...(bare ? [bare] : []), ...forms.values()]
}
