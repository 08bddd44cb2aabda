import { useValue } from 'funlens/react'
import { Modal, Pressable, ScrollView, StyleSheet, Text, View } from 'react-native'
import { useBoard } from './context.ts'
import { findCard, planMove, stepsFrom, type Place } from './places.ts'
import { focusAfterModal } from './platform.ts'
import { useColors } from './useColors.ts'

/** Moves a card without a drag: with a screen reader, a switch, a keyboard or taps. */
export function MoveMenu() {
  const cardId = useValue(useBoard().ui.prop('menuFor'))
  return cardId === null ? null : <Menu cardId={cardId} />
}

function Menu({ cardId }: { cardId: string }) {
  const { store, layout, ui, moveCard } = useBoard()
  const columns = store.state.prop('columns')
  const title = useValue(() => {
    const card = findCard(columns.get(), cardId)
    return card ? `Move “${card.title}”` : 'That card is gone.'
  })
  const steps = useValue(() =>
    stepsFrom(columns.get(), cardId).map((step) => ({
      ...step,
      refused: planMove(columns, cardId, step.place)?.refused,
    })),
  )
  const colors = useColors()

  function close() {
    ui.prop('menuFor').set(null)
    focusAfterModal(() => layout.buttons.get(cardId))
  }
  function choose(place: Place) {
    moveCard(cardId, place)
    close()
  }

  return (
    <Modal
      transparent
      statusBarTranslucent
      supportedOrientations={['portrait', 'landscape']}
      aria-label={title}
      onRequestClose={close}
    >
      <View style={styles.screen} onAccessibilityEscape={close}>
        <View
          style={styles.backdrop}
          onStartShouldSetResponder={() => true}
          onResponderRelease={close}
        />
        <View style={[styles.menu, { backgroundColor: colors.card }]}>
          <Text role="heading" aria-level={2} style={[styles.heading, { color: colors.text }]}>
            {title}
          </Text>
          <ScrollView>
            {steps.map(({ label, place, refused }) => (
              <Choice
                key={`${place.parentId} ${place.before}`}
                label={label}
                refused={refused}
                onPress={() => choose(place)}
              />
            ))}
          </ScrollView>
          <Choice label="Cancel" onPress={close} />
        </View>
      </View>
    </Modal>
  )
}

type ChoiceProps = { label: string; refused?: string | undefined; onPress: () => void }

function Choice({ label, refused, onPress }: ChoiceProps) {
  const colors = useColors()
  return (
    <Pressable
      role="button"
      disabled={refused !== undefined}
      onPress={onPress}
      style={({ pressed }) => [
        styles.choice,
        { borderColor: colors.border, backgroundColor: pressed ? colors.panel : colors.card },
      ]}
    >
      <Text style={[styles.label, { color: refused ? colors.quiet : colors.accent }]}>{label}</Text>
      {refused !== undefined && <Text style={{ color: colors.danger }}>{refused}</Text>}
    </Pressable>
  )
}

const styles = StyleSheet.create({
  screen: { flex: 1, alignItems: 'center', justifyContent: 'center', padding: 24 },
  backdrop: {
    position: 'absolute',
    top: 0,
    right: 0,
    bottom: 0,
    left: 0,
    backgroundColor: '#0008',
  },
  menu: { width: '100%', maxWidth: 360, maxHeight: '85%', borderRadius: 16, overflow: 'hidden' },
  heading: { padding: 16, fontSize: 17, fontWeight: '700' },
  choice: {
    minHeight: 48,
    justifyContent: 'center',
    paddingHorizontal: 16,
    paddingVertical: 8,
    borderTopWidth: StyleSheet.hairlineWidth,
  },
  label: { fontSize: 16 },
})
