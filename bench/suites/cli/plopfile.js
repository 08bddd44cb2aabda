/** A generator that writes the same store as `funlens add store <name> --field <field>:string=<text>`. */
export default function (plop) {
  plop.setGenerator('store', {
    prompts: ['name', 'field', 'text'].map((name) => ({ type: 'input', name })),
    actions: [{ type: 'add', path: 'src/stores/{{name}}.ts', templateFile: 'store.template' }],
  })
}
