/** Names a request, so that it counts once. `randomUUID` is missing from a page that is served over plain HTTP. */
export function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}
