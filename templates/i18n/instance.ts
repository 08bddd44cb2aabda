import { createI18n } from 'funlens/i18n'
import { catalogue } from './generated/index.ts'

export const i18n = createI18n(catalogue)
