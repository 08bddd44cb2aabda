/** One complaint of a schema, and where in the value it applies. */
export interface Issue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

/** A schema's answer: the parsed value, or what is wrong. */
export type Verdict<Output = unknown> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] }

/** As much of Standard Schema, version 1, as is used here. Zod, Valibot and ArkType all have it. */
export interface StandardSchema<Input = unknown, Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Verdict<Output> | PromiseLike<Verdict<Output>>
    readonly types?: { readonly input: Input; readonly output: Output } | undefined
  }
}
