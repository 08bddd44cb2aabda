import type { Readable } from '../types/handles.js'

/** An argument that is given as it is, or as a handle that the list then follows. */
export type Setting<T> = T | Readable<T>

export function readSetting<T extends number | boolean | undefined>(setting: Setting<T>): T {
  return typeof setting === 'object' ? setting.get() : setting
}
