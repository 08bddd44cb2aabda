import { Text, View } from 'react-native'
import { Board } from './components/board/Board'
import { useColors } from './components/board/useColors'
import { OrderForm } from './components/view/example/OrderForm'
import { boardStore } from './stores/board'

// For the tests to read the board, and to change it as another user would.
Object.assign(globalThis, { board: boardStore.shared })

export default function App() {
  const { page, text } = useColors()
  const heading = { height: 40, paddingTop: 12, paddingLeft: 16, fontSize: 24, color: text }
  return (
    <View role="main" style={{ flex: 1, backgroundColor: page }}>
      <Text role="heading" aria-level={1} style={heading}>
        Chores
      </Text>
      {location.search === '?view' ? <OrderForm /> : <Board />}
    </View>
  )
}
