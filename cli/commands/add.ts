import type { Command } from 'commander'
import { withExamples, withWriteFlags, type WriteFlags } from '../pipeline/flags.js'
import type { ActionFlags } from './add-action.js'
import type { EventFlags } from './add-event.js'
import type { HookFlags } from './add-hook.js'
import type { StoreFlags } from './add-store.js'

/** Every argument is optional, because a terminal is asked for what is left out. */
type Given = string | undefined

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value]

/** Declares what `funlens add` can add. A new kind is a block here and a file beside this one. */
export function registerAddCommands(add: Command): void {
  const store = add
    .command('store')
    .description('add a store')
    .argument('[name]', 'such as todos, for todosStore in stores/todos.ts')
    .option('--field <name:type=default>', 'a field of its state; repeat for more', collect)
    .option('--from <file>', 'infer its type from a JSON sample')
    .option('--persist', 'keep it in localStorage')
    .option('--undo', 'give it undo and redo')
    .option('--sync', 'keep it in step between tabs')
  withExamples(
    withWriteFlags(store, { installs: true }),
    'add store todos --field title:string=Untitled --field "tags:string[]"',
    'add store profile --from sample.json --persist --undo',
  ).action(async (name: Given, flags: StoreFlags) =>
    (await import('./add-store.js')).addStore(name, flags),
  )

  const field = add
    .command('field')
    .description("add a field to a store's state and its type")
    .argument('[store]', 'the name of the store')
    .argument('[name:type=default]', 'the type or the default may be left out')
  withExamples(withWriteFlags(field), 'add field todos limit:number=20').action(
    async (store: Given, spec: Given, flags: WriteFlags) =>
      (await import('./add-field.js')).addField(store, spec, flags),
  )

  const action = add
    .command('action')
    .description('add an action to a store')
    .argument('[store]', 'the name of the store')
    .argument('[name]', 'the name of the action')
    .option('--async', 'make it async, with a status')
  withExamples(withWriteFlags(action), 'add action todos load --async').action(
    async (store: Given, name: Given, flags: ActionFlags) =>
      (await import('./add-action.js')).addAction(store, name, flags),
  )

  const hook = add
    .command('hook')
    .description('add a React hook on a store, or on a part of one')
    .argument('[useName]', 'such as useTitle')
    .option('--store <store>', 'the name of the store')
    .option(
      '--path <path>',
      "a part of its state, such as user.name; checked against the store's type",
    )
  withExamples(withWriteFlags(hook), 'add hook useTitle --store todos --path title').action(
    async (name: Given, flags: HookFlags) => (await import('./add-hook.js')).addHook(name, flags),
  )

  const event = add
    .command('event')
    .description("add a typed event to the project's bus")
    .argument('[name]', 'such as saved')
    .option('--payload <type>', 'the type of its data, or of its listeners if they answer')
  withExamples(
    withWriteFlags(event, { installs: true }),
    'add event saved --payload "{ id: string }"',
  ).action(async (name: Given, flags: EventFlags) =>
    (await import('./add-event.js')).addEvent(name, flags),
  )

  const recipe = add
    .command('recipe')
    .description('add code to keep: a drag-and-drop board, a table, or a view from JSON')
    .argument('[name]', 'board, table or view')
  withExamples(withWriteFlags(recipe, { installs: true }), 'add recipe board').action(
    async (name: Given, flags: WriteFlags) =>
      (await import('./add-recipe.js')).addRecipe(name, flags),
  )
}
