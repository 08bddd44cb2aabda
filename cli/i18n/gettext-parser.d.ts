/** The package ships no types. These are the parts that are used. */
declare module 'gettext-parser' {
  export interface Entry {
    msgctxt?: string
    msgid: string
    msgid_plural?: string
    msgstr?: string[]
    comments?: {
      translator?: string
      extracted?: string
      reference?: string
      flag?: string
      previous?: string
    }
  }

  export interface Table {
    headers?: Record<string, string>
    /** By context, then by `msgid`. */
    translations: Record<string, Record<string, Entry>>
  }

  export const po: {
    parse(text: string): Table
    compile(table: Table): Buffer
  }
}
