/** Names and their values, in nested scopes. */
export class Environment<Value = unknown> {
  private readonly scopes = [new Map<string, Value>()];

  /** Runs `work` in a new scope, which ends when it returns or throws. */
  scope<Result>(work: () => Result): Result {
    this.scopes.push(new Map());
    try {
      return work();
    } finally {
      this.scopes.pop();
    }
  }

  /** In the innermost scope, hiding the name's value in any other. */
  define(name: string, value: Value): void {
    this.scopes.at(-1)!.set(name, value);
  }

  /** In the scope that has the name; in the innermost if none has. */
  set(name: string, value: Value): void {
    (this.scopeOf(name) ?? this.scopes.at(-1)!).set(name, value);
  }

  get(name: string): Value | undefined {
    return this.scopeOf(name)?.get(name);
  }

  has(name: string): boolean {
    return this.scopeOf(name) !== undefined;
  }

  private scopeOf(name: string): Map<string, Value> | undefined {
    return this.scopes.findLast((scope) => scope.has(name));
  }
}
