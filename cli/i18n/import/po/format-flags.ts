import type { SyntaxName } from '../placeholders/syntaxes.js'

/** The syntaxes of gettext's `…-format` flags. Every other language's is taken for printf's. */
const SYNTAXES_OF: Record<string, SyntaxName[]> = {
  'python-brace': ['brace-format'],
  csharp: ['brace-format'],
  rust: ['brace-format'],
  'c++': ['brace-format'],
  'perl-brace': ['brace'],
  java: ['brace', 'java-quotes'],
  icu: ['brace', 'java-quotes'],
  ruby: ['printf', 'percent-brace'],
  elixir: ['percent-brace'],
  sh: ['dollar-brace', 'dollar'],
  qt: ['percent-number'],
  'qt-plural': ['percent-number'],
  kde: ['percent-number'],
  'kde-kuit': ['percent-number'],
  ycp: ['percent-number'],
  smalltalk: ['percent-number'],
  boost: ['printf'],
  lisp: [],
  scheme: [],
}

function syntaxesOfFlag(language: string): SyntaxName[] {
  return Object.hasOwn(SYNTAXES_OF, language) ? SYNTAXES_OF[language]! : ['printf']
}

/** The syntaxes that an entry's flags name, and those that flags such as `no-c-format` deny. */
export function readFormatFlags(flags: string[]): {
  declared?: SyntaxName[]
  denied: SyntaxName[]
} {
  const named = flags.flatMap((flag) => {
    const [, lead, language] = /^(no-|impossible-|possible-)?(.+)-format$/.exec(flag) ?? []
    return language ? [{ isDenied: Boolean(lead) && lead !== 'possible-', language }] : []
  })
  const syntaxes = (isDenied: boolean): SyntaxName[] =>
    named
      .filter((flag) => flag.isDenied === isDenied)
      .flatMap((flag) => syntaxesOfFlag(flag.language))
  const isDeclared = named.some(({ isDenied }) => !isDenied)
  return { declared: isDeclared ? syntaxes(false) : undefined, denied: syntaxes(true) }
}
