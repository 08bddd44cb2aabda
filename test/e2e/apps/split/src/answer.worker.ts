import { i18n } from './i18n/instance'

void i18n.translator('de').then(({ t }) => postMessage(t('answer')))
