// What the tree shows of a subject: its state, computed values, actions and add-ons.
import { watchStoredParts } from '../../funstate/addon-kit/stored-parts.js'
import type { Handle } from '../../funstate/graph/handle.js'
import { handleOf, isObject } from '../../funstate/internal.js'
import type { LiveListHandle } from '../../funstate/lists/live-list.js'
import { RenderHandle } from '../../funstate/react/render-handle.js'
import type { HookCall } from '../../funstate/react/sharing/development.js'
import { PathNode } from '../../funstate/tree/path-node.js'
import type { PastValues } from '../past/past-values.js'
import { isHandle, type Subject } from '../recording/subjects.js'
import { Note } from './members.js'
import { valueText } from './value-text.js'

/** Stands for a computed that nobody watches. To run it unasked might start a request, or take long. */
export const NOT_RUN = /* @__PURE__ */ new Note('not watched: open to compute')

interface StoreInstance {
  readonly computed?: object
  readonly actions?: object
  readonly addons?: object
}

const TONES: Record<string, Note['tone']> = { pending: 'busy', success: 'good', error: 'bad' }

/** A handle's value. That of a path may be changed in place by the next write, so it is only looked at. */
function look(handle: Handle, past: PastValues | undefined): unknown {
  try {
    if (past) return past.read(() => handle.peek())
    return handle instanceof PathNode ? handle.raw() : handle.peek()
  } catch (error) {
    return new Note(`throws ${valueText(error).text}`, 'bad')
  }
}

/** The value that a tree shows for `member`, which may be a handle. */
export function resolve(
  member: unknown,
  past: PastValues | undefined,
  isAskedFor: boolean,
): unknown {
  if (!isHandle(member)) return member
  if (member instanceof RenderHandle) return member.value
  const handle = handleOf(member)
  const isWatched =
    handle.flags || (handle as Partial<LiveListHandle>).stage?.users || past?.hasRead(handle)
  return isAskedFor || isWatched || handle instanceof PathNode ? look(handle, past) : NOT_RUN
}

function mapMembers(source: object | undefined, show: (member: object) => unknown): object {
  const shown = Object.entries(source ?? {}).map(([name, member]) => [name, show(member as object)])
  return Object.fromEntries(shown.filter(([, value]) => value !== undefined)) as object
}

/** The present values of the readables that an action or an add-on has. */
function statusOf(member: object): Record<string, unknown> {
  return mapMembers(member, (part) =>
    isHandle(part) ? look(handleOf(part), undefined) : undefined,
  ) as Record<string, unknown>
}

function actionStatus(action: object): Note {
  const { status = 'idle', error } = statusOf(action) as { status?: string; error?: unknown }
  return new Note(status === 'error' ? `error: ${valueText(error).text}` : status, TONES[status])
}

function savingStatus(root: PathNode, addons: object = {}): Record<string, Note> {
  const saves = Object.values(addons).filter((addon) => isObject(addon) && 'flush' in addon)
  const statuses = (saves as object[]).map(statusOf)
  const saving: [string, Note][] = []
  const stop = watchStoredParts(root, (part) => {
    const error = statuses
      .map(({ error }) => error as { key?: string } | undefined)
      .find((each) => each?.key === part.key)
    let note = new Note('saved', 'good')
    if (part.hasUnsaved()) note = new Note('not saved yet', 'busy')
    if (statuses.some(({ status }) => status === 'loading')) note = new Note('loading', 'busy')
    if (error) note = new Note(valueText(error).text, 'bad')
    saving.push([part.key, note])
  })
  stop()
  return Object.fromEntries(saving)
}

function storeSections(
  root: PathNode,
  instance: StoreInstance,
  past: PastValues | undefined,
): object {
  const { computed = {}, actions, addons } = instance
  const others = {
    computed,
    actions: mapMembers(actions, actionStatus),
    saving: savingStatus(root, addons),
    addons: mapMembers(addons, (addon) => {
      const status = isHandle(addon) ? {} : statusOf(addon)
      return isHandle(addon) ? addon : Object.keys(status).length ? status : undefined
    }),
  }
  const filled = Object.entries(others).filter(([, section]) => Object.keys(section).length)
  return { state: look(root, past), ...Object.fromEntries(filled) }
}

/** The top rows of a subject's tree, by name. */
export function sectionsOf(subject: Subject, past: PastValues | undefined): object {
  const instance = subject.instance.deref()
  const root = subject.root?.deref()
  if (!instance) return {}
  if (root) return storeSections(root, instance, past)
  if (subject.kind === 'value') return { value: look(instance as Handle, past) }
  const { argument, result } = (instance as { current: HookCall }).current
  return { result, argument }
}
