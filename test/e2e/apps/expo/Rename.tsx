import type { FieldState, FormOptions } from 'funlens/forms'
import { useField, useForm } from 'funlens/forms/react'
import { Button, Text, TextInput, View } from 'react-native'

function Input({ state }: { state: FieldState<string> }) {
  const { ref, ...field } = useField(state)
  return (
    <>
      <TextInput
        ref={ref}
        value={field.state.get() ?? ''}
        onChangeText={field.state.set}
        onBlur={field.props.onBlur}
      />
      <Text {...field.errorProps}>{field.error}</Text>
    </>
  )
}

export function Rename({ schema, onSubmit }: FormOptions<{ name: string }>) {
  const form = useForm({ initial: { name: '' }, schema, onSubmit })
  return (
    <View>
      <Input state={form.state.prop('name')} />
      <Button title="Save" onPress={form.submit} />
    </View>
  )
}
