import { useStore } from 'funlens/react'
import { useMemo } from 'react'
import { isAction, isFlag, isNumber, isText, isUrl, oneOf, optional } from '../checks.ts'
import { action, component, readable, writable, type Registry } from '../registry.ts'
import { Button, Checkbox, Link, Stack, Text, TextField } from './controls.tsx'
import { orderStore } from './store.ts'

const components = {
  Stack: component(Stack, { direction: optional(oneOf('row', 'column')), children: 'nodes' }),
  Text: component(Text, { children: 'nodes' }),
  Link: component(Link, { href: isUrl, children: 'nodes' }),
  Button: component(Button, { label: isText, onPress: isAction }),
  TextField: component(TextField, { label: isText, value: isText, onChange: { writes: 'value' } }),
  Checkbox: component(Checkbox, { label: isText, value: isFlag, onChange: { writes: 'value' } }),
}

/** All that order.json can reach. */
export function useRegistry(): Registry {
  const { state, computed, actions } = useStore(orderStore)
  return useMemo(
    () => ({
      components,
      paths: {
        'customer.name': writable(state.at('customer.name'), isText),
        gift: writable(state.prop('gift'), isFlag),
        quantity: readable(state.prop('quantity')),
        placed: readable(state.prop('placed')),
        total: readable(computed.total),
      },
      actions: {
        add: action(actions.add, isNumber),
        place: action(actions.place, isText),
      },
    }),
    [state, computed, actions],
  )
}
