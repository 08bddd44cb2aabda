import { defineStore, reset } from 'funlens'

export type OrderState = {
  customer: { name: string }
  quantity: number
  gift: boolean
  placed: string | null
}

export const orderStore = defineStore({
  name: 'order',
  state: (): OrderState => ({ customer: { name: '' }, quantity: 1, gift: false, placed: null }),
  computed: (state) => ({
    total: () => state.prop('quantity').get() * 12 + (state.prop('gift').get() ? 3 : 0),
  }),
  actions: (state) => ({
    add(count: number) {
      state.prop('quantity').mod((quantity) => Math.max(1, quantity + count))
    },
    place(name: string) {
      const quantity = state.prop('quantity').get()
      reset(state)
      state.prop('placed').set(`Ordered ${quantity} for ${name || 'you'}.`)
    },
  }),
})
