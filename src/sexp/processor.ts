import { inPlaceOf, withBody } from "./build.js";
import { Environment } from "./environment.js";
import { Sexp } from "./node.js";
import { isTag } from "./parts.js";
import { toText } from "./text.js";
import { locationOf } from "./walk.js";

/** Gives the node that takes this one's place; nothing keeps it as it is. */
export type Handler<Self = Processor> = (node: Sexp, processor: Self) => Sexp | void;

type ByType<Value> = Readonly<Record<string, Value>>;

export interface ProcessorOptions<Self = Processor> {
  /** Run first, over the whole tree, from the leaves up. A node that is rewritten to another type is rewritten again. */
  readonly rewriters?: ByType<Handler<Self>>;
  /** Run from the root down. A handler goes on into its node with `processChildren` or `process`. */
  readonly handlers?: ByType<Handler<Self>>;
  /** For the types that have no handler. Without it, their children are processed. */
  readonly defaultHandler?: Handler<Self>;
  /** A node that no handler takes is an error. Tags need none. */
  readonly strict?: boolean;
  /** Types that are an error anywhere in the rewritten tree. */
  readonly unsupported?: readonly string[];
  /** Takes what is thrown while a node of that type is processed, and gives the node's result. */
  readonly onError?: ByType<(error: unknown, node: Sexp, processor: Self) => Sexp | void>;
  /** Writes a line for each node of these types that is rewritten or handled. */
  readonly trace?: { readonly types: readonly string[]; write(line: string): void };
}

/** A node is unsupported, or in strict mode has no handler. */
export class ProcessError extends Error {
  override readonly name: string = "ProcessError";

  constructor(
    readonly node: Sexp,
    reason: string,
  ) {
    const place = locationOf(node);
    super(place ? `${place.file}:${place.line}:${place.column}: ${reason}` : reason);
  }
}

export class Processor {
  readonly env = new Environment();
  private readonly stack: Sexp[] = [];

  constructor(private readonly options: ProcessorOptions = {}) {}

  /** The node at hand, then the nodes around it, out to the root. */
  get context(): Sexp[] {
    return this.stack.toReversed();
  }

  process(node: Sexp): Sexp {
    if (this.stack.length > 0) return this.handle(node);
    const rewritten = this.options.rewriters ? this.rewrite(node) : node;
    if (this.options.unsupported) this.refuseUnsupported(rewritten);
    return this.handle(rewritten);
  }

  /** The node, with each node in its body processed. */
  processChildren(node: Sexp): Sexp {
    return mapNodes(node, (child) => this.handle(child));
  }

  private rewrite(original: Sexp): Sexp {
    let node = this.within(original, () => mapNodes(original, (child) => this.rewrite(child)));
    for (const done = new Set<string>(); !done.has(node.type);) {
      done.add(node.type);
      const rewriter = entryOf(this.options.rewriters, node.type);
      if (rewriter) node = this.apply("rewrite", rewriter, node);
    }
    return node;
  }

  private refuseUnsupported(node: Sexp): void {
    if (this.options.unsupported!.includes(node.type))
      throw new ProcessError(node, `\`${node.type}\` is not supported`);
    for (const child of node.body) if (child instanceof Sexp) this.refuseUnsupported(child);
  }

  private handle(node: Sexp): Sexp {
    const { handlers, defaultHandler, strict } = this.options;
    const fallback = strict && !isTag(node) ? refuseUnhandled : descend;
    return this.apply("process", entryOf(handlers, node.type) ?? defaultHandler ?? fallback, node);
  }

  private apply(step: string, handler: Handler, node: Sexp): Sexp {
    const { onError, trace } = this.options;
    const result = this.within(node, () => {
      try {
        return handler(node, this);
      } catch (error) {
        const recover = entryOf(onError, node.type);
        if (!recover) throw error;
        return recover(error, node, this);
      }
    });
    const outcome = result instanceof Sexp ? inPlaceOf(node, result) : node;
    if (trace?.types.includes(node.type)) {
      trace.write(`${step} ${toText(node)}${outcome === node ? "" : ` => ${toText(outcome)}`}`);
    }
    return outcome;
  }

  private within<Result>(node: Sexp, work: () => Result): Result {
    this.stack.push(node);
    try {
      return work();
    } finally {
      this.stack.pop();
    }
  }
}

/** Each stage gets what the one before it gave. A pipeline can be a stage of another. */
export function pipeline(...stages: Pick<Processor, "process">[]): Pick<Processor, "process"> {
  return { process: (tree) => stages.reduce((node, stage) => stage.process(node), tree) };
}

function descend(node: Sexp, processor: Processor): Sexp {
  return processor.processChildren(node);
}

function refuseUnhandled(node: Sexp): never {
  throw new ProcessError(node, `there is no handler for \`${node.type}\``);
}

function mapNodes(node: Sexp, change: (child: Sexp) => Sexp): Sexp {
  return withBody(
    node,
    node.body.map((child) => (child instanceof Sexp ? change(child) : child)),
  );
}

function entryOf<Value>(table: ByType<Value> | undefined, type: string): Value | undefined {
  return table && Object.hasOwn(table, type) ? table[type] : undefined;
}
