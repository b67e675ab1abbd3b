// Every string becomes a text node or an attribute's value, never markup.

export type Child = Node | string | false | undefined;

export function element(tag: string, className: string, ...children: Child[]): HTMLElement {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) if (child) made.append(child);
  return made;
}

export function withAttributes<Made extends Element>(
  made: Made,
  attributes: Record<string, string | number | boolean>,
): Made {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

export function svg(tag: string, attributes: Record<string, string | number>, ...children: Child[]): SVGElement {
  const made = withAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  for (const child of children) if (child) made.append(child);
  return made;
}

export function button(className: string, title: string, action: () => void, ...children: Child[]): HTMLElement {
  const made = withAttributes(element("button", className, ...children), { type: "button", title });
  made.addEventListener("click", action);
  return made;
}

/** Makes what cannot be a `button`, such as text that wraps or a shape, act as one. */
export function actAsButton<Made extends HTMLElement | SVGElement>(made: Made, action: () => void): Made {
  const act = (event: Event): void => {
    event.stopPropagation();
    event.preventDefault();
    action();
  };
  made.addEventListener("click", (event) => getSelection()?.isCollapsed !== false && act(event));
  made.addEventListener("keydown", (event) => ["Enter", " "].includes((event as KeyboardEvent).key) && act(event));
  return withAttributes(made, { role: "button", tabindex: 0 });
}

export function section(title: string, ...children: Child[]): HTMLElement {
  return element("section", "", element("h2", "", title), ...children);
}

export function separated(items: Child[], separator: () => Child): Child[] {
  return items.flatMap((item, at) => (at === 0 ? [item] : [separator(), item]));
}

/** A sentence in which `quoted` parts are code. */
export function prose(className: string, text: string): HTMLElement {
  return element(
    "p",
    className,
    ...text.split("`").map((part, at) => (at % 2 === 1 ? element("code", "", part) : part)),
  );
}
