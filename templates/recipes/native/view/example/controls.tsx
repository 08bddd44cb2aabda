// Plain components, which know nothing of the JSON or the store.
import type { ReactNode } from 'react'
import {
  Linking,
  Text as NativeText,
  Pressable,
  StyleSheet,
  Switch,
  TextInput,
  View,
} from 'react-native'
import { useColors } from './useColors.ts'

type Parent = { children?: ReactNode }
type Field<T> = { label: string; value: T; onChange: (value: T) => void }

export function Stack({
  direction = 'column',
  children,
}: Parent & { direction?: 'row' | 'column' }) {
  const { page } = useColors()
  return <View style={[styles[direction], { backgroundColor: page }]}>{children}</View>
}

export function Text({ children }: Parent) {
  const { text } = useColors()
  return <NativeText style={[styles.text, { color: text }]}>{children}</NativeText>
}

export function Link({ href, children }: Parent & { href: string }) {
  const { accent } = useColors()
  // Opening fails where no app takes the URL, as with a relative one.
  const open = () => void Linking.openURL(href).catch(console.error)
  return (
    <Pressable role="link" onPress={open} style={styles.link}>
      <NativeText style={[styles.text, styles.underlined, { color: accent }]}>
        {children}
      </NativeText>
    </Pressable>
  )
}

export function Button({ label, onPress }: { label: string; onPress: () => void }) {
  const { border, panel } = useColors()
  return (
    <Pressable
      role="button"
      onPress={onPress}
      style={({ pressed }) => [
        styles.control,
        styles.button,
        { borderColor: border, backgroundColor: pressed ? border : panel },
      ]}
    >
      <Text>{label}</Text>
    </Pressable>
  )
}

export function TextField({ label, value, onChange }: Field<string>) {
  const { quiet, text } = useColors()
  return (
    <View style={styles.field}>
      <Text>{label}</Text>
      <TextInput
        aria-label={label}
        value={value}
        onChangeText={onChange}
        style={[styles.control, styles.text, { borderColor: quiet, color: text }]}
      />
    </View>
  )
}

export function Checkbox({ label, value, onChange }: Field<boolean>) {
  return (
    <View style={styles.row}>
      <Switch aria-label={label} value={value} onValueChange={onChange} />
      <Text>{label}</Text>
    </View>
  )
}

const styles = StyleSheet.create({
  column: { alignSelf: 'stretch', gap: 16, padding: 16, borderRadius: 16 },
  row: { flexDirection: 'row', flexWrap: 'wrap', alignItems: 'center', gap: 12 },
  field: { flexGrow: 1, gap: 6 },
  text: { fontSize: 16 },
  underlined: { textDecorationLine: 'underline' },
  link: { minHeight: 44, justifyContent: 'center' },
  control: { minHeight: 48, paddingHorizontal: 16, borderWidth: 1, borderRadius: 12 },
  button: { alignItems: 'center', justifyContent: 'center' },
})
