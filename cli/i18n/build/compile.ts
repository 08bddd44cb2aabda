import type { CompiledMessage } from '../../../lib/i18n/catalogue.js'
import { compileMessage } from '../../../lib/i18n/compile-message.js'
import { errorAt, type Catalogue } from '../catalogue/catalogue.js'
import { mismatch, signatureOf, tighten, type Signature } from './arguments.js'

export interface CompiledCatalogue extends Catalogue {
  /** The messages that are fit to ship. */
  messages: Map<string, CompiledMessage>
}

export type Outcome = { message: CompiledMessage; signature: Signature } | { fault: string }

export function tryCompile(text: string, locale: string): Outcome {
  try {
    const message = compileMessage(text, locale)
    return { message, signature: signatureOf(message) }
  } catch (error) {
    if (error instanceof SyntaxError) return { fault: error.message }
    throw error
  }
}

export interface CompiledSource extends CompiledCatalogue {
  /** What each message takes. Compiling a translation can make these stricter. */
  signatures: Map<string, Signature>
}

export function compileSource(catalogue: Catalogue): CompiledSource {
  const messages = new Map<string, CompiledMessage>()
  const signatures = new Map<string, Signature>()
  const problems = [...catalogue.problems]
  for (const [key, { text }] of catalogue.entries) {
    const outcome = tryCompile(text, catalogue.locale)
    if ('fault' in outcome) problems.push(errorAt(catalogue, key, 'syntax', outcome.fault))
    else {
      messages.set(key, outcome.message)
      signatures.set(key, outcome.signature)
    }
  }
  return { ...catalogue, messages, signatures, problems }
}

/** Leaves out what is empty, broken or unknown to the source, so that it falls back. */
export function compileTranslation(
  catalogue: Catalogue,
  source: CompiledSource,
): CompiledCatalogue {
  const messages = new Map<string, CompiledMessage>()
  const problems = [...catalogue.problems]
  for (const [key, { text }] of catalogue.entries) {
    const expected = source.signatures.get(key)
    if (!text || !expected) continue

    const outcome = tryCompile(text, catalogue.locale)
    if ('fault' in outcome) {
      problems.push(errorAt(catalogue, key, 'syntax', outcome.fault))
      continue
    }
    const fault = mismatch(outcome.signature, expected, source.locale)
    if (fault) problems.push(errorAt(catalogue, key, 'unknown-argument', fault))
    else {
      messages.set(key, outcome.message)
      tighten(expected, outcome.signature)
    }
  }
  return { ...catalogue, messages, problems }
}
