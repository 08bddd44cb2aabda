/** Tells text that people read from strings that are code, by its looks and by what it is called. */

/** An address, a path, a file or a colour, which is the same in every language. */
const ADDRESS =
  /^(\w+:\/\/\S*|\.{0,2}(\/[\w.-]+){2,}|#[\da-fA-F]{3,8}|@[\w/-]+|\S+@\S+\.\w+|[\w-]*(\.[a-z][a-z\d-]+)+(\/\S*)?)$/

/** Whether there is anything to translate. One letter is a sign, unless it is a word or a label. */
export function hasWords(text: string): boolean {
  const hasWord = /\p{L}\p{M}*['’./]?\p{L}|\p{Lu}:|\p{sc=Han}|\p{sc=Hangul}/u.test(text)
  return hasWord && !ADDRESS.test(text.trim())
}

/** `user.name`, `first_name`, `userName` or `text-sm`. */
export function isIdentifier(text: string): boolean {
  return /^[a-z][a-z\d]*([-_.:/][a-z\d]+|[A-Z][a-z\d]*)+$|^[A-Z\d]+(_[A-Z\d]+)+$/.test(text)
}

/** Begins as a label or a sentence does, or is in a script that has no capitals. */
export function isProse(text: string): boolean {
  return (
    /^[^\p{L}]{0,4}(\p{Lu}(\p{Ll}+(?!\p{L}|[_\d])|\p{Lu}* \p{L}{2})|\p{Lo})/u.test(text) &&
    hasWords(text)
  )
}

/** A whole sentence, which no name or code is. */
export function isSentence(text: string): boolean {
  return isProse(text) && /^\S+( \S+){2,}[.!?…]$/.test(text)
}

const SPOKEN_ATTRIBUTE =
  /^(alt|title|placeholder|label|abbr|aria-(label|description|placeholder|valuetext|(braille)?roledescription|braillelabel))$/

/** Of the attributes of HTML and SVG, those that are read or heard. */
export const isSpokenAttribute = (name: string): boolean => SPOKEN_ATTRIBUTE.test(name)

const lastWordOf = (name: string): string =>
  (/(?:[A-Z][a-z]+|[a-z]+|[A-Z]+)$/.exec(name)?.[0] ?? '').toLowerCase()

const ALWAYS_TEXT =
  /^(alt|label|(sub)?title|placeholder|desc(ription)?|caption|tooltip|hint|legend|(sub)?heading|headline)$/
const OFTEN_TEXT =
  /^(text|body|message|msg|(sub)?header|summary|content|error|help|children|prompt|tip|footer|tagline|question|answer|cta)$/

/** Whether a prop or a property of this name and value is for people, as `emptyText="None"` is. */
export function isNamedAsText(name: string, text: string): boolean {
  const word = lastWordOf(name)
  if (name.startsWith('data-') || /^(justify|align|place)Content$/.test(name)) return false
  if (isSpokenAttribute(name) || ALWAYS_TEXT.test(word)) return !isIdentifier(text)
  const isPhrase = /^[\p{L} ,'’]+ [\p{L},'’]+[.!?…:]*$/u.test(text)
  return (
    OFTEN_TEXT.test(word) && (isProse(text) || isPhrase || (word === 'text' && !isIdentifier(text)))
  )
}

/** The words of CSS and of layout props, as in `top left` or `row wrap`. */
const LAYOUT_WORD =
  /^(top|bottom|left|right|center|middle|start|end|auto|none|normal|row|column|wrap|nowrap|dense|span|stretch|baseline|solid|dashed|dotted|hidden|scroll|inline|block|flex|grid|bold|italic|underline|ease|linear|infinite)$/
const NAMES_A_WORD = /^(noun|verb|word|units?|singular|plural|entity|suffix)$/

/** Whether lower-case words in a prop may be for people. One alone is mostly a name or a setting. */
export function mayBeLowerCaseText(name: string, text: string): boolean {
  if (!/^\p{Ll}[\p{L}\p{M}\d ,'’]*[.!?…:]*$/u.test(text.trim()) || !hasWords(text)) return false
  const words = text.trim().split(/,? +/)
  if (words.some(isIdentifier) || words.every((word) => LAYOUT_WORD.test(word))) return false
  const isNamed = [NAMES_A_WORD, OFTEN_TEXT].some((names) => names.test(lastWordOf(name)))
  return isNamed || words.length > 1
}

const CODE_WORD =
  /^(class(es|name)?|id|key|ref|style|sx|css|href|to|from|src|url|path|type|role|variant|size|colou?r|icon|as|value|values|mode|format|pattern|family|font|method|event|locale|language|zone|state|params|search|query|variables|data|d|accept|sizes|rel|target)$/

/** Whether a prop of this name holds code or data, whatever its value looks like. */
export function isNamedAsCode(name: string): boolean {
  return (
    /^(data-|aria-|test|initial|default|on[A-Z])|[cC]lassNames?$/.test(name) ||
    CODE_WORD.test(lastWordOf(name))
  )
}
