/** Which languages can stand in for others, from the Unicode CLDR's language matching. */

/** `no` is the parent of both written forms of Norwegian, and is itself written as Bokmål. */
const EQUIVALENTS: Readonly<Record<string, string[] | undefined>> = {
  nb: ['no'],
  nn: ['no', 'nb'],
  no: ['nb'],
}

/** A language, and those whose readers mostly know it too. Earlier rows are the closer. */
const ALSO_READ_BY = {
  no: 'da',
  da: 'fo nb no',
  nn: 'nb no',
  ar: 'aeb apc ars ary arz ckb',
  bs: 'hr',
  cs: 'sk',
  de: 'gsw lb rm',
  en: 'af ak am bem bn chr cy ee eo ga gaa gd ha haw ia ig is ka km kn lg lo mfe mi ml mt my ne nso ny nyn om or pa pcm ps rn sd si sn so sq st sw ta te ti tn to ur xh yi yo zu',
  es: 'ay ca eu gl gn qu',
  fil: 'ceb',
  fr: 'br co ht kg ln mg oc rw wo',
  hi: 'mai mr sa',
  hr: 'bs',
  id: 'jv ms su',
  it: 'la scn',
  ms: 'id',
  nl: 'fy',
  ru: 'ab az be hy kk ky mn tg tk tt uz',
  sk: 'cs',
  tr: 'ku',
  zh: 'bo hak nan wuu za',
  'zh-Hant': 'yue',
}

/** The language itself, then its other names. */
export function equivalentsOf(language: string): string[] {
  return [language, ...(EQUIVALENTS[language] ?? [])]
}

/** The other languages that a reader of this one is likely to know, closest first. */
export function secondLanguagesOf(language: string): string[] {
  return Object.entries(ALSO_READ_BY).flatMap(([known, readers]) =>
    readers.split(' ').includes(language) ? [known] : [],
  )
}

/** The other languages whose readers this one can serve. */
export function servedBy(language: string): string[] {
  const rows = [...Object.entries(ALSO_READ_BY), ['no', 'nb nn no'] as const]
  return rows.flatMap(([known, readers]) =>
    equivalentsOf(language).includes(known.split('-')[0]!) ? readers.split(' ') : [],
  )
}
