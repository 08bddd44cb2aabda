import { bindRadio, useFunState, useStore, useValue } from 'funlens/react'
import { useTranslator } from '../i18n/index.ts'
import { tasksStore } from '../stores/tasks.ts'

export function Toolbar() {
  const { t, d } = useTranslator()
  const { state, addons } = useStore(tasksStore)
  const show = useFunState(state.prop('show'))
  const canUndo = useValue(addons.history.canUndo)
  const canRedo = useValue(addons.history.canRedo)

  return (
    <div className="toolbar">
      <fieldset aria-label={t(d.show.label)}>
        {(['all', 'open', 'done'] as const).map((option) => (
          <label key={option}>
            <input type="radio" name="show" {...bindRadio(show, option)} />
            {t(d.show[option])}
          </label>
        ))}
      </fieldset>
      {/* With `disabled`, a button would lose the keyboard's focus on the last step. */}
      <div>
        <button aria-disabled={!canUndo} onClick={addons.history.undo}>
          {t(d.undo)}
        </button>
        <button aria-disabled={!canRedo} onClick={addons.history.redo}>
          {t(d.redo)}
        </button>
      </div>
    </div>
  )
}
