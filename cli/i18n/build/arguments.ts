import type { Argument, CompiledMessage } from '../../../lib/i18n/catalogue.js'
import { nearest } from '../../nearest.js'

/** What an argument's value must be. Of two uses, the one later in this list is the stricter. */
const KINDS = ['text', 'select', 'date', 'number', 'tag'] as const
export type Kind = (typeof KINDS)[number]

/** A message's arguments by name. */
export type Signature = Map<string, Kind>

/** Every argument of a message, those inside tags and cases too. */
export function argumentsOf(message: CompiledMessage): Argument[] {
  if (typeof message === 'string') return []
  return message.flatMap((part): Argument[] => {
    if (typeof part === 'string') return []
    switch (part[1]) {
      case 'tag':
        return [part, ...argumentsOf(part[2])]
      case 'select':
      case 'plural':
      case 'ordinal':
        return [part, ...Object.values(part[2]).flatMap(argumentsOf)]
      default:
        return [part]
    }
  })
}

function kindOf([, kind]: Argument): Kind {
  if (kind === 'plural' || kind === 'ordinal' || kind === '#') return 'number'
  return kind ?? 'text'
}

function stricter(a: Kind, b: Kind = a): Kind {
  return KINDS.indexOf(a) > KINDS.indexOf(b) ? a : b
}

const written = (name: string, kind: Kind): string => (kind === 'tag' ? `<${name}>` : `{${name}}`)

/** Throws a `SyntaxError` if one name is both a tag and a placeholder. */
export function signatureOf(message: CompiledMessage): Signature {
  const signature: Signature = new Map()
  for (const argument of argumentsOf(message)) {
    const [name, kind] = [argument[0], kindOf(argument)]
    const earlier = signature.get(name)
    if (earlier && (earlier === 'tag') !== (kind === 'tag')) {
      throw new SyntaxError(`uses both <${name}> and {${name}}. Give one of them another name.`)
    }
    signature.set(name, stricter(kind, earlier))
  }
  return signature
}

/** Why a translation cannot be called as its source message is, if it cannot. */
export function mismatch(
  translation: Signature,
  source: Signature,
  sourceLocale: string,
): string | undefined {
  for (const [name, kind] of translation) {
    const expected = source.get(name)
    if (expected && (expected === 'tag') === (kind === 'tag')) {
      const kinds = [kind, expected]
      if (!kinds.includes('date') || !kinds.includes('number')) continue
      return `uses {${name}} as a ${kind}, where the ${sourceLocale} message or another translation has a ${expected}.`
    }
    const unused = [...source.keys()].filter((other) => !translation.has(other))
    const meant = expected ? name : nearest(name, unused)
    const hint = meant === undefined ? '' : ` Did you mean ${written(meant, source.get(meant)!)}?`
    return `uses ${written(name, kind)}, which the ${sourceLocale} message does not have.${hint}`
  }
  return undefined
}

/** English may have `{count}` where Russian has a plural, and then `count` must be a number. */
export function tighten(source: Signature, translation: Signature): void {
  for (const [name, kind] of translation) source.set(name, stricter(kind, source.get(name)))
}
