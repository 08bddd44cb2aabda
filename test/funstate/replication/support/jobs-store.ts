import { defineStore, insert } from 'funlens'

class QuotaError extends RangeError {
  override name = 'QuotaError'
  limit = 3
  retry = () => {}
}

export const defineJobs = () =>
  defineStore({
    name: 'jobs',
    state: () => ({ rows: [] as { id: number; at: Date }[], note: '' }),
    actions: (state) => ({
      add(id: number) {
        insert(state.prop('rows'), { id, at: new Date(id) })
        return state.prop('rows').get().length
      },
      async note(text: string) {
        await new Promise((resolve) => setTimeout(resolve))
        state.prop('note').set(text)
      },
      fail() {
        state.prop('note').set('half done')
        throw new QuotaError('Too many', { cause: new Error('disk') })
      },
      keepFunction: () => state.prop('note').set((() => {}) as never),
      giveFunction: () => () => {},
      hang: () => new Promise(() => {}),
      crash: () =>
        new Promise(() => {
          setTimeout(() => {
            throw new Error('out of memory')
          })
        }),
    }),
  })
