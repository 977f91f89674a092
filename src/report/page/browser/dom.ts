/** Strings among the children become text, never markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

const PAGE_SIZE = 100;

/** Draws a long list a part at a time, so that thousands of items cost no more than the first hundred. */
export function appendPaged<Item>(
  parent: HTMLElement,
  items: readonly Item[],
  draw: (item: Item) => HTMLElement,
): void {
  const rest = items.slice(PAGE_SIZE);
  parent.append(...items.slice(0, PAGE_SIZE).map(draw));
  if (rest.length === 0) return;
  const more = make("button", "more", `Show ${Math.min(PAGE_SIZE, rest.length)} more of ${rest.length}`);
  more.addEventListener("click", () => {
    appendPaged(parent, rest, draw);
    // The button goes, so the keyboard carries on from the first new item.
    const first = more.nextElementSibling as HTMLElement;
    const target = first.querySelector("summary");
    if (!target) first.tabIndex = -1;
    (target ?? first).focus();
    more.remove();
  });
  parent.append(more);
}
