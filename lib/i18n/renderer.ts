import type { Argument, Cases, CompiledMessage } from './catalogue.js'
import type { Formats } from './formats.js'
import { toRichText } from './rich-text.js'

export type Values = Readonly<Record<string, unknown>>

/** Gives a string, unless a value or a tag brings a node: then nested lists of text and nodes. */
export type Renderer = (values: Values) => unknown

type ArgumentRenderer = (value: never, values: Values) => unknown

/** As in JSX, `null`, `undefined` and `false` show as nothing. */
function show(value: unknown): unknown {
  if (typeof value === 'string') return value
  return typeof value === 'number' || typeof value === 'bigint' ? `${value}` : value || ''
}

/**
 * Makes a message's function. A value that is missing or unfit is reported through `fail`, and
 * shows as `{name}` in an otherwise whole message.
 */
export function createRenderer(
  message: CompiledMessage,
  formats: Formats,
  fail: (name: string, cause: unknown) => void,
): Renderer {
  function ofMessage(parts: CompiledMessage): Renderer {
    if (typeof parts === 'string') return () => parts
    const renderers: ArgumentRenderer[] = []

    return (values) => {
      let result: unknown = ''
      for (let i = 0; i < parts.length; i++) {
        const part = parts[i]!
        let piece: unknown = part
        if (typeof part !== 'string') {
          const name = part[0]
          try {
            const value = values[name]
            if (value === undefined && !(name in values)) throw new Error('no value was given')
            piece = part[1]
              ? (renderers[i] ??= ofArgument(part))(value as never, values)
              : show(value)
          } catch (cause) {
            fail(name, cause)
            piece = part[1] === 'tag' ? ofMessage(part[2])(values) : `{${name}}`
          }
        }
        result =
          typeof result === 'string' && typeof piece === 'string' ? result + piece : [result, piece]
      }
      return result
    }
  }

  /** A `Map`, so that a value such as `constructor` finds nothing inherited. */
  function ofCases(cases: Cases): Map<unknown, Renderer> {
    return new Map(Object.entries(cases).map(([name, parts]) => [name, ofMessage(parts)]))
  }

  function ofArgument([, kind, detail, offset = 0]: Argument): ArgumentRenderer {
    if (kind === 'number') return formats.number(detail)
    if (kind === 'date') return formats.date(detail)
    if (kind === '#') {
      const format = formats.number()
      return (count: number) => format(Number(count) - (detail ?? 0))
    }
    if (kind === 'tag') {
      const children = ofMessage(detail)
      return (wrap: (text: unknown) => unknown, values) => show(wrap(toRichText(children(values))))
    }

    const cases = ofCases(detail as Cases)
    const other = cases.get('other')!
    if (kind === 'select')
      return (value: string, values) => (cases.get(`${value}`) ?? other)(values)

    const category = formats.plural(kind === 'ordinal' ? kind : 'cardinal')
    const hasExact = Object.keys(detail as Cases).some((name) => name[0] === '=')
    return (count: number, values) =>
      (
        (hasExact ? cases.get(`=${count}`) : undefined) ??
        cases.get(category(Number(count) - offset)) ??
        other
      )(values)
  }

  return ofMessage(message)
}
