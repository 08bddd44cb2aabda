import type { FunState } from 'funlens'
import { For, useValue } from 'funlens/react'
import { Pressable, StyleSheet, Text, View } from 'react-native'
import { GestureHandlerRootView } from 'react-native-gesture-handler'
import type { Column } from '__storeFile__'
import { Cards } from './Cards.tsx'
import { BoardContext, useBoard, useNewBoard } from './context.ts'
import { wholeBoard } from './layout.ts'
import { MoveMenu } from './MoveMenu.tsx'
import { Preview } from './Preview.tsx'
import { Scroller } from './Scroller.tsx'
import { useColors } from './useColors.ts'

/** Fills its parent, which needs a height. The app may have a gesture root of its own, or none. */
export function Board() {
  const board = useNewBoard()
  const colors = useColors()
  // iOS, Android and browsers count a right-to-left scroll in different ways, so there is none.
  const look = { backgroundColor: colors.page, direction: 'ltr' } as const
  return (
    <BoardContext.Provider value={board}>
      <GestureHandlerRootView style={[styles.board, look]}>
        <Toolbar />
        <View style={styles.board}>
          <Scroller id={wholeBoard} horizontal style={styles.columns}>
            <For each={board.store.state.prop('columns')}>
              {(column) => <ColumnPanel column={column} />}
            </For>
          </Scroller>
          <Preview />
        </View>
        <MoveMenu />
      </GestureHandlerRootView>
    </BoardContext.Provider>
  )
}

function ColumnPanel({ column }: { column: FunState<Column> }) {
  const { id, title } = column.get()
  const colors = useColors()
  return (
    <View style={[styles.column, { backgroundColor: colors.panel }]}>
      <Text role="heading" aria-level={2} style={[styles.heading, { color: colors.text }]}>
        {title}
      </Text>
      <Scroller id={id} style={styles.cards}>
        <Cards parentId={id} list={column.prop('cards')} />
      </Scroller>
    </View>
  )
}

function Toolbar() {
  const { store, ui, say } = useBoard()
  const { history } = store.addons
  const status = useValue(ui.prop('status'))
  const canUndo = useValue(history.canUndo)
  const canRedo = useValue(history.canRedo)
  const colors = useColors()

  function undo() {
    history.undo()
    say('Undone.')
  }
  function redo() {
    history.redo()
    say('Redone.')
  }

  return (
    <View style={styles.toolbar}>
      <Text role="status" numberOfLines={2} style={[styles.status, { color: colors.quiet }]}>
        {status}
      </Text>
      <ToolbarButton label="Undo" enabled={canUndo} onPress={undo} />
      <ToolbarButton label="Redo" enabled={canRedo} onPress={redo} />
    </View>
  )
}

type ToolbarButtonProps = { label: string; enabled: boolean; onPress: () => void }

function ToolbarButton({ label, enabled, onPress }: ToolbarButtonProps) {
  const colors = useColors()
  return (
    <Pressable
      role="button"
      disabled={!enabled}
      onPress={onPress}
      style={({ pressed }) => [styles.button, (pressed || !enabled) && styles.faded]}
    >
      <Text style={[styles.label, { color: enabled ? colors.accent : colors.quiet }]}>{label}</Text>
    </Pressable>
  )
}

const styles = StyleSheet.create({
  board: { flex: 1, alignSelf: 'stretch' },
  toolbar: { flexDirection: 'row', alignItems: 'center', padding: 4, paddingLeft: 16 },
  status: { flex: 1, fontSize: 14 },
  button: { minHeight: 48, justifyContent: 'center', paddingHorizontal: 12 },
  faded: { opacity: 0.5 },
  label: { fontSize: 16, fontWeight: '600' },
  columns: { flexDirection: 'row', gap: 12, paddingHorizontal: 12, paddingBottom: 12 },
  column: { width: 272, flexGrow: 1, borderRadius: 16 },
  heading: {
    paddingHorizontal: 16,
    paddingTop: 14,
    paddingBottom: 4,
    fontSize: 17,
    fontWeight: '700',
  },
  cards: { paddingHorizontal: 10, paddingBottom: 48 },
})
