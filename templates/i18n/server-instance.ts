import { createI18n } from 'funlens/i18n'
import { catalogue } from './generated/index.ts'

// With one zone for both, the server and the browser write a date the same way.
export const i18n = createI18n(catalogue, { timeZone: 'UTC' })
