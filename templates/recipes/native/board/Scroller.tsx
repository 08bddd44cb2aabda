import type { ReactNode } from 'react'
import { ScrollView, StyleSheet, View, type ViewStyle } from 'react-native'
import { useBoard } from './context.ts'

type ScrollerProps = { id: string; horizontal?: boolean; style: ViewStyle; children: ReactNode }

/**
 * A scroll view that a drag can measure and scroll. It is no `FlatList`, which would unmount the
 * lifted card once that is out of sight, and end the gesture.
 */
export function Scroller({ id, horizontal = false, style, children }: ScrollerProps) {
  const { layout } = useBoard()
  return (
    <View ref={layout.frames.track(id)} collapsable={false} style={styles.frame}>
      <ScrollView
        ref={layout.scrollViews.track(id)}
        horizontal={horizontal}
        nestedScrollEnabled
        contentContainerStyle={styles.content}
      >
        <View ref={layout.contents.track(id)} collapsable={false} style={[styles.content, style]}>
          {children}
        </View>
      </ScrollView>
    </View>
  )
}

const styles = StyleSheet.create({
  frame: { flex: 1 },
  content: { flexGrow: 1 },
})
