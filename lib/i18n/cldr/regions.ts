/** How regions share a language, from the Unicode CLDR's language matching and parent locales. */

const list = (codes: string): string[] => codes.split(' ')

const AMERICAS = /* @__PURE__ */ list(
  '419 AG AI AR AW BB BL BM BO BQ BR BS BZ CA CL CO CR CU CW DM DO EC FK GD GF GL GP GT GY HN HT JM KN KY LC MF MQ MS MX NI PA PE PM PR PY SR SV SX TC TT US UY VC VE VG VI',
)

/** The regions whose English has `en-150` for its parent. */
const EUROPE = /* @__PURE__ */ list(
  'AT BE CH CZ DE DK EE ES FI FR GE HU IT LT LV NL NO PL PT RO SE SI SK UA',
)

/** Each of these languages is written one way in the listed regions, and another way in the rest. */
export const REGION_GROUPS: Readonly<Record<string, readonly string[] | undefined>> = {
  ar: /* @__PURE__ */ list('DZ EH LY MA MR TN'),
  en: /* @__PURE__ */ list('AS CA GU MH MP PH PR UM US VI'),
  es: AMERICAS,
  pt: AMERICAS,
  zh: /* @__PURE__ */ list('HK MO'),
}

export function isInGroup({ language, region = '' }: Intl.Locale): boolean {
  return REGION_GROUPS[language]?.includes(region) ?? false
}

/** The regions that stand between a maximized locale and its language, nearest first. */
export function parentRegions(locale: Intl.Locale): string[] {
  const { language, region = '' } = locale
  const listed = isInGroup(locale)
  if (language === 'en' && !listed) return EUROPE.includes(region) ? ['150', '001'] : ['001']
  if (language === 'es' && listed) return ['419']
  if (language === 'pt' && !listed) return ['PT']
  return language === 'zh' && listed ? ['HK'] : []
}

/** Every region that is treated unlike the rest of the world in this language. */
export function specialRegions(language: string): readonly string[] {
  const group = REGION_GROUPS[language] ?? []
  return language === 'en' ? [...group, ...EUROPE] : group
}
