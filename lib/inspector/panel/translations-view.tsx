import { useEffect, useState, type ReactElement } from 'react'
import type { InspectedI18n } from '../../i18n/development.js'
import {
  isPseudoLocale,
  missingKeys,
  showPseudoLocale,
  untranslatedKeys,
} from '../reading/translations.js'
import { counted } from '../reading/value-text.js'
import type { Subject } from '../recording/subjects.js'
import type { Session } from './session.js'
import { SubjectPicker, useSubject } from './subject-picker.js'
import type { ViewProps } from './view.js'

const MOST_SHOWN = 300

const instanceOf = (subject: Subject): InspectedI18n => subject.instance.deref() as InspectedI18n

function useUntranslated(subject: Subject, locale: string): readonly string[] | undefined {
  const [found, setFound] = useState<{ locale: string; keys: string[] }>()
  useEffect(() => {
    let isWanted = true
    void untranslatedKeys(instanceOf(subject), locale).then(
      (keys) => isWanted && setFound({ locale, keys }),
    )
    return () => void (isWanted = false)
  }, [subject, locale])
  return found?.locale === locale ? found.keys : undefined
}

function Translations({ session, subject }: { session: Session; subject: Subject }): ReactElement {
  const { i18n } = instanceOf(subject)
  const { language } = i18n.current.peek()
  const untranslated = useUntranslated(subject, language)
  const missing = missingKeys(instanceOf(subject), language, untranslated ?? [])
  const [failed, setFailed] = useState<string>()

  async function choose(locale: string | undefined): Promise<void> {
    const instance = instanceOf(subject)
    if (locale) await instance.i18n.setLocale(locale)
    else await showPseudoLocale(instance)
    setFailed(locale && instance.i18n.current.peek().language !== locale ? locale : undefined)
    session.refresh()
  }

  return (
    <div className="main">
      <div className="tools locales" role="group" aria-label="Locale">
        {i18n.locales
          .filter((locale) => !isPseudoLocale(locale))
          .map((locale) => (
            <button
              key={locale}
              aria-pressed={locale === language}
              onClick={() => void choose(locale)}
            >
              {locale}
            </button>
          ))}
        <button aria-pressed={isPseudoLocale(language)} onClick={() => void choose(undefined)}>
          Pseudo-locale
        </button>
        <span role="status">
          {failed && `${failed} did not load. `}
          {missing.length > 0 && `${counted(missing.length, 'missing key')} in ${language}`}
        </span>
      </div>
      {untranslated && !missing.length && (
        <p className="empty">
          {isPseudoLocale(language)
            ? 'Text without brackets is not in the catalogue. Text without its closing bracket is cut off.'
            : `Every message is there in ${language}.`}
        </p>
      )}
      {missing.length > 0 && (
        <div className="scroll" role="group" aria-label="Missing keys" tabIndex={0}>
          <table>
            {missing.length > MOST_SHOWN && (
              <caption>Only the first {MOST_SHOWN} keys are shown.</caption>
            )}
            <thead>
              <tr>
                <th>Key</th>
                <th>Shown instead</th>
                <th>Asked for</th>
              </tr>
            </thead>
            <tbody>
              {missing.slice(0, MOST_SHOWN).map(({ key, source, wasAskedFor }) => (
                <tr key={key}>
                  <td className="path">{key}</td>
                  <td>
                    {source ?? <span className="value note bad">the key: no locale has it</span>}
                  </td>
                  <td>{wasAskedFor ? 'yes' : 'not yet'}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </div>
  )
}

export function TranslationsView(props: ViewProps): ReactElement {
  const choice = useSubject(props, ['i18n'])
  return (
    <div className="split">
      {choice.list.length > 1 && (
        <SubjectPicker subjects={props.session.recorder.subjects} {...choice} />
      )}
      <Translations key={choice.chosen!.id} session={props.session} subject={choice.chosen!} />
    </div>
  )
}
