// The two things that the view draws by itself.
import type { ReactNode } from 'react'
import { StyleSheet, Text } from 'react-native'

/** React Native shows text only in a `Text`. Inside another, this takes that one's style. */
export function PlainText({ children }: { children?: ReactNode }) {
  return <Text>{children}</Text>
}

export function Warning({ children }: { children: string }) {
  return (
    <Text role="alert" style={styles.warning}>
      {children}
    </Text>
  )
}

const styles = StyleSheet.create({
  warning: {
    padding: 8,
    borderWidth: 2,
    borderStyle: 'dashed',
    borderColor: '#ef4444',
    backgroundColor: '#fef2f2',
    color: '#7f1d1d',
  },
})
