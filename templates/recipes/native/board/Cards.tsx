import type { FunState } from 'funlens'
import { For, useValue } from 'funlens/react'
import { Pressable, StyleSheet, Text, View } from 'react-native'
import { GestureDetector } from 'react-native-gesture-handler'
import type { Card } from '__storeFile__'
import { useBoard } from './context.ts'
import { isSamePlace, type Place } from './places.ts'
import { useColors } from './useColors.ts'
import { useDragGesture } from './useDragGesture.ts'

/** The cards of a column or of another card, with a slot before each and one at the end. */
export function Cards({ parentId, list }: { parentId: string; list: FunState<Card[]> }) {
  return (
    <>
      <For each={list}>
        {(card, id) => (
          <>
            <Slot parentId={parentId} before={id} />
            <DraggableCard handle={card} />
          </>
        )}
      </For>
      <Slot parentId={parentId} />
    </>
  )
}

/** The colour that marks the place while a drag points at it. */
function useMark(place: Place) {
  const { ui, refused } = useBoard()
  const colors = useColors()
  return useValue(() => {
    if (!isSamePlace(ui.prop('place').get(), place)) return undefined
    return refused.get() ? colors.danger : colors.accent
  })
}

function DraggableCard({ handle }: { handle: FunState<Card> }) {
  const { id, title, cards } = handle.get()
  const { layout, ui } = useBoard()
  const gesture = useDragGesture(id)
  const isLifted = useValue(ui.prop('lifted'), (lifted) => lifted?.cardId === id)
  const mark = useMark({ parentId: id })
  const colors = useColors()
  const look = { backgroundColor: colors.card, borderColor: mark ?? colors.border }

  return (
    // Without `collapsable`, a change of opacity moves the native children, which ends their gesture.
    <View
      ref={layout.cards.track(id)}
      collapsable={false}
      style={[styles.card, look, isLifted && styles.lifted]}
    >
      <GestureDetector gesture={gesture} touchAction="manipulation">
        <View ref={layout.grips.track(id)} style={styles.grip}>
          <Text style={[styles.title, { color: colors.text }]}>{title}</Text>
        </View>
      </GestureDetector>
      <Pressable
        ref={layout.buttons.track(id)}
        role="button"
        aria-label={`Move ${title}`}
        onPress={() => ui.prop('menuFor').set(id)}
        style={styles.button}
      >
        <Text style={[styles.dots, { color: colors.quiet }]}>•••</Text>
      </Pressable>
      {cards.length > 0 && (
        <View style={styles.nested}>
          <Cards parentId={id} list={handle.prop('cards')} />
        </View>
      )}
    </View>
  )
}

/** A slot keeps its size during a drag. If the layout shifted, the target would flicker. */
function Slot(place: Place) {
  const mark = useMark(place)
  return <View style={[styles.slot, { backgroundColor: mark }]} />
}

const styles = StyleSheet.create({
  card: { borderWidth: 1.5, borderRadius: 12 },
  lifted: { opacity: 0.4 },
  grip: { minHeight: 48, justifyContent: 'center', padding: 12, marginRight: 44 },
  title: { fontSize: 16 },
  button: {
    position: 'absolute',
    right: 0,
    width: 44,
    height: 48,
    alignItems: 'center',
    justifyContent: 'center',
  },
  dots: { fontSize: 12, letterSpacing: 1 },
  nested: { marginTop: -8, marginBottom: 8, marginLeft: 16, marginRight: 6 },
  slot: { height: 4, marginVertical: 3, borderRadius: 2 },
})
