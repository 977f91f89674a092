/**
 * Gives each node its strongly connected component: the nodes that it leads to and that lead to it, itself among them.
 * This is Tarjan's algorithm without recursion, as a chain can be longer than the stack is deep.
 */
export function componentsOf<Node>(
  nodes: Iterable<Node>,
  successors: (node: Node) => Iterable<Node>,
): Map<Node, readonly Node[]> {
  const components = new Map<Node, readonly Node[]>();
  const numbers = new Map<Node, number>();
  const open: Node[] = [];
  const path: { node: Node; rest: Iterator<Node>; lowest: number; place: number }[] = [];
  const enter = (node: Node): void => {
    path.push({ node, rest: successors(node)[Symbol.iterator](), lowest: numbers.size, place: open.length });
    numbers.set(node, numbers.size);
    open.push(node);
  };
  for (const start of nodes) {
    if (!numbers.has(start)) enter(start);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.rest.next();
      if (!next.done) {
        if (!numbers.has(next.value)) enter(next.value);
        else if (!components.has(next.value)) top.lowest = Math.min(top.lowest, numbers.get(next.value)!);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, top.lowest);
      if (top.lowest < numbers.get(top.node)!) continue;
      const component = open.splice(top.place);
      for (const member of component) components.set(member, component);
    }
  }
  return components;
}
