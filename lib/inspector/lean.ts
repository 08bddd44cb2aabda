// Takes the entry's place for Metro, which bundles all that is imported: in a native app, which has no
// page and may have no react-dom, and in a release for the web.
export function Inspector(): null {
  return null
}
