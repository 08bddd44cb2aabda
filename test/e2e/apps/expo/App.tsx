import { Button, Text, View } from 'react-native'
import { Board } from './components/board/Board'
import { OrderForm } from './components/view/example/OrderForm'
import { useCount } from './hooks/useCount'
import { i18n, useTranslator } from './i18n'

export default function App() {
  const { value: count, state } = useCount()
  const { t, d } = useTranslator()
  return (
    <View>
      <Text testID="count">{t(d.todos.count, { count })}</Text>
      <Button title="Add" onPress={() => state.set(count + 1)} />
      <Button title="Polski" onPress={() => i18n.setLocale('pl')} />
      <OrderForm />
      <Board />
    </View>
  )
}
