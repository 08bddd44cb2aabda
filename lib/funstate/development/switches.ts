// What only a development build does. Each export is chosen once, here, so that a bundler drops the
// code behind it, which is in checks/, and Node does not read `process.env` on every write.
import { deepFreeze } from './checks/freeze.js'
import { warnIfHasGetter } from './checks/getters.js'
import { warnIfSingle, warnOfMissing } from './checks/missing.js'
import { countStore } from './checks/new-stores.js'
import { notAHandle } from './checks/not-a-handle.js'
import {
  checkReplacement,
  warnIfAsyncFunction,
  warnOfOddValue,
  watchedModifier,
} from './checks/writes.js'
import { mayBeDevelopment } from './node-env.js'

export const freeze =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? deepFreeze : undefined
export const adviceFor =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? notAHandle : undefined
export const noteStore =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? countStore : undefined
export const warnMissing =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? warnOfMissing : undefined
export const warnIfUnreached =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? warnIfSingle : undefined
export const warnOfGetter =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? warnIfHasGetter : undefined
export const warnIfAsync =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? warnIfAsyncFunction : undefined
export const checkValue =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? warnOfOddValue : undefined
export const checkWrite =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? checkReplacement : undefined
export const watchModifier =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? watchedModifier : undefined
