import { createI18n } from 'funlens/i18n'
import { expect, it } from 'vitest'

// Apps commit what the build wrote. These lines are such output, and must never be changed.
const messages = JSON.parse(`{
"text":"Plain",
"value":["Hi ",["name"]],
"number":[["n","number"]," ",["n","number",{"style":"percent","scale":10}]],
"date":[["at","date"]," ",["at","date",{"year":"numeric","month":"long"}]],
"select":[["name","select",{"Ann":"she","other":"they"}]],
"plural":[["n","plural",{"=0":"none","one":[["n","#",1]," other"],"other":"more"},1]],
"ordinal":[["n","ordinal",{"two":[["n","#"],"nd"],"other":"th"}]],
"tag":[["b","tag",["for ",["name"]]]]
}`)

it('renders modules that the first release generated', () => {
  const catalogue = { format: 1, sourceLocale: 'en', messages, loaders: {} } as const
  const { t } = createI18n(catalogue, { timeZone: 'UTC' }).current.get()
  const values = { name: 'Ann', n: 2, at: 0, b: (text) => `*${text}*` }

  expect(Object.keys(messages).map((key) => t(key, values))).toEqual([
    'Plain',
    'Hi Ann',
    '2 2,000%',
    '1/1/1970 January 1970',
    'she',
    '1 other',
    '2nd',
    '*for Ann*',
  ])
})
