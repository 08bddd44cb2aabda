import { defineStore } from 'funlens'

export type __State__ = __type__

export const __store__ = defineStore({
  name: '__name__',
  state: (): __State__ => __initial__,
})
