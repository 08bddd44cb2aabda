/** The headings under which an import's notes are grouped, the gravest first. */
export const TOPICS = {
  file: 'Files and columns that are left out',
  merged: 'Files that are merged into one locale',
  'left-out': 'Messages that are left out',
  broken: 'Translations that fall back until they are mended',
  lookalike: 'Text that looks like a placeholder, and is kept as text',
  'plural-lookalike': 'Messages that look like a plural or a context, and are kept apart',
  doubtful: 'Placeholders that may have been meant as text',
  hidden: 'Placeholders that an apostrophe hides',
  values: 'Translations that use other values than their source',
  format: 'Values that the call must now format',
  plural: 'Plurals and contexts whose forms differ from before',
  number: "Numbers that now follow the reader's locale",
  renamed: 'Values and tags that are renamed',
  markup: 'Markup that is kept as text',
  nested: 'Nested messages',
  outdated: 'Translations that may be out of date',
  kept: "Messages and comments that differ from the project's",
  replaced: 'Source messages that are replaced',
  stale: 'Keys that the source does not have',
} as const

export type Topic = keyof typeof TOPICS
