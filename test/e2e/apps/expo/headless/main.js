// The app's state and translations with no screen, so that a bare engine can run their bundle.
import { i18n } from '../i18n/instance'
import { todosStore } from '../stores/todos'
import { leaveScreen } from './phone'

async function main() {
  const say = (count) => i18n.current.get().t('todos.count', { count })
  const { state, addons } = todosStore.shared
  await addons.saved.ready
  state.prop('count').set(5)
  await leaveScreen()

  const restarted = todosStore.create()
  await restarted.addons.saved.ready
  const english = say(1)
  await i18n.setLocale('pl')
  return [english, say(2), say(restarted.state.get().count)].join(', ')
}

main().then(globalThis.report, (error) => globalThis.report(error.stack))
