const removers = new WeakMap();

/** Listens to every match, and keeps for the host what takes the listeners off. */
export function onClick(host, root, selector, listener) {
  if (!removers.has(host)) removers.set(host, []);
  const views = root.querySelectorAll(selector);
  for (let index = 0, count = views.length; index < count; index++) {
    const view = views.item(index);
    view.addEventListener("click", listener);
    removers.get(host).push(() => view.removeEventListener("click", listener));
  }
}
