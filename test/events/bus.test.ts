import { getEventListeners } from 'node:events'
import { createEvents, type Listener } from 'funlens/events'
import { afterEach, describe, expect, it, vi } from 'vitest'

type Events = {
  saved: { id: string }
  reload: void
  count: number
  mayLeave: (to: string) => boolean | Promise<boolean>
  list: () => number[]
}

const fail = (message: string) => () => {
  throw new Error(message)
}

afterEach(() => void vi.useRealTimers())

describe('emit', () => {
  it('calls the listeners of that event at once, in order', () => {
    const { on, emit } = createEvents<Events>()
    const heard = []
    on('saved', ({ id }) => heard.push(`first ${id}`))
    on('saved', ({ id }) => heard.push(`second ${id}`))
    on('reload', () => heard.push('reload'))
    emit('saved', { id: 'a' })
    expect(heard).toEqual(['first a', 'second a'])
  })

  it('tells * listeners the name and payload, after the others', () => {
    const bus = createEvents<Events>()
    const heard = []
    bus.on('*', (event) => heard.push(event))
    bus.on('count', (count) => heard.push(count))
    bus.emit('count', 1)
    bus.emit('reload')
    expect(heard).toEqual([1, { name: 'count', payload: 1 }, { name: 'reload' }])
  })

  it('runs the third listener when the second throws, and then throws', () => {
    const bus = createEvents<Events>()
    const later = vi.fn()
    bus.on('reload', () => {})
    bus.on('reload', fail('second'))
    bus.on('reload', later)
    bus.on('*', later)
    expect(() => bus.emit('reload')).toThrow(new Error('second'))
    expect(later).toHaveBeenCalledTimes(2)
  })

  it('throws every error when several listeners fail', () => {
    const bus = createEvents<Events>()
    bus.on('reload', fail('one'))
    bus.on('*', fail('two'))
    const errors = [new Error('one'), new Error('two')]
    expect(() => bus.emit('reload')).toThrow(expect.objectContaining({ errors }))
  })

  describe.each(['emit', 'ask'] as const)('during %s', (send) => {
    it.each(['reload', '*'] as const)('makes a %s listener that is added wait', async (name) => {
      const bus = createEvents<Events>()
      const added = vi.fn()
      bus.once('reload', () => void bus.on(name, added))
      await bus[send]('reload')
      expect(added).not.toHaveBeenCalled()
      await bus[send]('reload')
      expect(added).toHaveBeenCalledOnce()
    })

    it.each(['reload', '*'] as const)('skips a %s listener that is removed', async (name) => {
      const bus = createEvents<Events>()
      const [removed, kept] = [vi.fn(), vi.fn()]
      bus.on('reload', () => bus.off(name, removed))
      bus.on(name, removed)
      bus.on(name, kept)
      await bus[send]('reload')
      expect(removed).not.toHaveBeenCalled()
      expect(kept).toHaveBeenCalledOnce()
    })
  })

  it.each(['__proto__', 'constructor', 'error'])('takes %s as a name like any other', (name) => {
    const bus = createEvents<Record<string, number>>()
    const listener = vi.fn()
    bus.emit(name, 1)
    bus.on(name, listener)
    bus.emit(name, 2)
    expect(listener.mock.calls.map(([count]) => count)).toEqual([2])
  })
})

describe('removing a listener', () => {
  it('aborts its signal, whichever way it is done', () => {
    const bus = createEvents<Events>()
    const signals: AbortSignal[] = []
    const keep = () => (_: unknown, signal: AbortSignal) => signals.push(signal)
    const [named, controller] = [keep(), new AbortController()]
    const off = bus.on('reload', keep())
    bus.on('reload', named)
    bus.on('reload', keep(), { signal: controller.signal })
    bus.emit('reload')
    expect(signals.map((signal) => signal.aborted)).toEqual([false, false, false])
    off()
    bus.off('reload', named)
    controller.abort()
    bus.emit('reload')
    expect(signals.map((signal) => signal.aborted)).toEqual([true, true, true])
  })

  it('takes out only that subscription of a function that was added twice', () => {
    const bus = createEvents<Events>()
    const listener = vi.fn()
    const off = bus.on('reload', listener)
    bus.on('reload', listener)
    off()
    off()
    bus.emit('reload')
    expect(listener).toHaveBeenCalledOnce()
  })

  it('never subscribes with a signal that is already aborted', () => {
    const bus = createEvents<Events>()
    const listener = vi.fn()
    bus.on('reload', listener, { signal: AbortSignal.abort() })
    bus.emit('reload')
    expect(listener).not.toHaveBeenCalled()
  })

  it('leaves nothing on a signal that lives on', async () => {
    const bus = createEvents<Events>()
    const { signal } = new AbortController()
    bus.on('reload', () => {}, { signal })()
    bus.once('count', () => {}, { signal })()
    const waiting = bus.waitFor('count', { signal })
    await bus.ask('count', 1, { signal })
    await waiting
    expect(getEventListeners(signal, 'abort')).toEqual([])
  })
})

describe('once', () => {
  it('is called once, even if it emits the event again, and its work is not aborted', () => {
    const bus = createEvents<Events>()
    const listener = vi.fn<Listener<void>>(() => bus.emit('reload'))
    const off = bus.once('reload', listener)
    bus.emit('reload')
    expect(listener).toHaveBeenCalledOnce()
    const signal = listener.mock.calls[0][1]
    expect(signal.aborted).toBe(false)
    off()
    expect(signal.aborted).toBe(true)
  })

  it('can be taken back with off', () => {
    const bus = createEvents<Events>()
    const listener = vi.fn()
    bus.once('reload', listener)
    bus.off('reload', listener)
    bus.emit('reload')
    expect(listener).not.toHaveBeenCalled()
  })
})

describe('ask', () => {
  it('runs the listeners side by side, and answers in their order', async () => {
    const bus = createEvents<Events>()
    let finishFirst
    bus.on('mayLeave', () => new Promise((resolve) => (finishFirst = resolve)))
    bus.once('mayLeave', (to) => (finishFirst(false), to === '/home'))
    bus.on('*', () => 'no answer')
    expect(await bus.ask('mayLeave', '/home')).toEqual([false, true])
  })

  it('gives no answers when nobody listens, and keeps a list as one answer', async () => {
    const bus = createEvents<Events>()
    expect(await bus.ask('list')).toEqual([])
    bus.on('list', () => [1, 2])
    expect(await bus.ask('list')).toEqual([[1, 2]])
  })

  it('lets every listener finish before it rejects for one that failed', async () => {
    const bus = createEvents<Events>()
    let hasFinished = false
    bus.on('mayLeave', fail('first'))
    bus.on('mayLeave', async () => {
      await new Promise((resolve) => setTimeout(resolve))
      return (hasFinished = true)
    })
    await expect(bus.ask('mayLeave', '/')).rejects.toThrow('first')
    expect(hasFinished).toBe(true)
    bus.on('mayLeave', () => Promise.reject(new Error('third')))
    await expect(bus.ask('mayLeave', '/')).rejects.toBeInstanceOf(AggregateError)
  })

  it('rejects when it is cancelled, and aborts the work but not the listener', async () => {
    const bus = createEvents<Events>()
    const signals: AbortSignal[] = []
    bus.on('mayLeave', (to, signal) => (signals.push(signal), to ? true : new Promise(() => {})))
    const controller = new AbortController()
    const asked = bus.ask('mayLeave', '', { signal: controller.signal })
    controller.abort('enough')
    await expect(asked).rejects.toBe('enough')
    expect(await bus.ask('mayLeave', '/')).toEqual([true])
    expect(signals.map((signal) => signal.aborted)).toEqual([true, false])
  })

  it('calls nobody if it was cancelled beforehand', async () => {
    const bus = createEvents<Events>()
    const listener = vi.fn()
    bus.on('mayLeave', listener)
    await expect(bus.ask('mayLeave', '/', { signal: AbortSignal.abort('no') })).rejects.toBe('no')
    expect(listener).not.toHaveBeenCalled()
  })

  it('does not wait for a listener that is removed before it answers', async () => {
    const bus = createEvents<Events>()
    const off = bus.on('mayLeave', () => new Promise(() => {}))
    bus.on('mayLeave', () => true)
    const asked = bus.ask('mayLeave', '/')
    off()
    expect(await asked).toEqual([true])
  })

  it('can be under way many times at once without a warning of a leak', async () => {
    const bus = createEvents<Events>()
    const warned = vi.spyOn(process, 'emitWarning')
    bus.on('mayLeave', async () => true)
    await Promise.all(Array.from({ length: 50 }, () => bus.ask('mayLeave', '/')))
    expect(warned).not.toHaveBeenCalled()
  })
})

describe('waitFor', () => {
  it('resolves to the next payload, and leaves no timer', async () => {
    vi.useFakeTimers()
    const bus = createEvents<Events>()
    const waiting = bus.waitFor('count', { timeout: 100 })
    bus.emit('count', 1)
    bus.emit('count', 2)
    expect(await waiting).toBe(1)
    expect(vi.getTimerCount()).toBe(0)
  })

  it('rejects after its timeout, naming the event', async () => {
    const waiting = createEvents<Events>().waitFor('saved', { timeout: 0 })
    await expect(waiting).rejects.toThrow('saved timed out')
  })

  it('waits on when the timeout is Infinity', async () => {
    const bus = createEvents<Events>()
    setTimeout(() => bus.emit('count', 3), 10)
    expect(await bus.waitFor('count', { timeout: Infinity })).toBe(3)
  })

  it('rejects with the reason of its signal, and adds no answer to a question', async () => {
    const bus = createEvents<Events>()
    const controller = new AbortController()
    const waiting = bus.waitFor('saved', { signal: controller.signal })
    controller.abort('enough')
    await expect(waiting).rejects.toBe('enough')
    const question = bus.waitFor('mayLeave')
    bus.on('mayLeave', () => true)
    expect(await bus.ask('mayLeave', '/home')).toEqual([true])
    expect(await question).toBe('/home')
  })
})
