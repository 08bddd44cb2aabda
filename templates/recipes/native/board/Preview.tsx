import { useValue } from 'funlens/react'
import { StyleSheet, Text } from 'react-native'
import Animated, { useAnimatedStyle } from 'react-native-reanimated'
import { useBoard } from './context.ts'
import type { Lifted } from './drag.ts'
import { findCard } from './places.ts'
import { useColors } from './useColors.ts'

const width = 220

/** The preview floats this far above the finger, to leave the target in sight. */
const rise = 32

/** The lifted card's likeness. It is outside the scroll views, which would cut it off. */
export function Preview() {
  const lifted = useValue(useBoard().ui.prop('lifted'))
  return lifted && <FloatingCard {...lifted} />
}

function FloatingCard({ cardId, start, boardWidth }: Lifted) {
  const board = useBoard()
  const title = useValue(board.store.state, ({ columns }) => findCard(columns, cardId)?.title)
  const label = useValue(board.label)
  const refused = useValue(board.refused)
  const colors = useColors()

  // The worklet below gets a copy of what it names, so it names neither `board` nor any state.
  const { finger } = board
  const { x, y } = start
  const position = useAnimatedStyle(() => {
    const shift = finger.get()?.shift
    if (!shift) return { opacity: 0 }
    const left = Math.max(Math.min(x + shift.x - width / 2, boardWidth - width - 8), 8)
    const bottom = Math.max(y + shift.y - rise, 16)
    return {
      opacity: 1,
      transform: [{ translateX: left }, { translateY: bottom }, { rotate: '1.5deg' }],
    }
  })

  const tone = refused ? colors.danger : label ? colors.accent : colors.quiet
  return (
    <Animated.View
      aria-hidden
      style={[styles.preview, { backgroundColor: colors.card, borderColor: tone }, position]}
    >
      <Text numberOfLines={1} style={[styles.title, { color: colors.text }]}>
        {title}
      </Text>
      <Text numberOfLines={2} style={[styles.place, { color: tone }]}>
        {refused ?? label ?? 'Let go to cancel'}
      </Text>
    </Animated.View>
  )
}

const styles = StyleSheet.create({
  preview: {
    position: 'absolute',
    bottom: '100%',
    left: 0,
    width,
    gap: 2,
    paddingHorizontal: 12,
    paddingVertical: 10,
    borderWidth: 1.5,
    borderRadius: 12,
    boxShadow: '0 8px 20px rgba(0, 0, 0, 0.25)',
    pointerEvents: 'none',
  },
  title: { fontSize: 16, fontWeight: '600' },
  place: { fontSize: 13 },
})
