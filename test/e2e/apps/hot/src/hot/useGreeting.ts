import { shareHookFamily } from 'funlens/react'

export const useGreeting = shareHookFamily((name: string) => `Hello, ${name}`)
