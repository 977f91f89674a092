export interface Place {
  readonly file: string;
  readonly line: number;
}

/** What ended an evaluation. The message starts with the script's file and line, where they are known. */
export class SandboxError extends Error {
  override readonly name: string = "SandboxError";
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(
    readonly reason: string,
    place?: Place,
  ) {
    super(place ? `${place.file}:${place.line}: ${reason}` : reason);
    this.file = place?.file;
    this.line = place?.line;
  }
}

/** The script could not be read, or it threw. */
export class ScriptError extends SandboxError {
  override readonly name: string = "ScriptError";
}

/** The script was stopped. A host function that throws one of these stops the script too. */
export class LimitError extends SandboxError {
  override readonly name: string = "LimitError";
}

export class TimeLimitError extends LimitError {
  override readonly name: string = "TimeLimitError";
}

export class MemoryLimitError extends LimitError {
  override readonly name: string = "MemoryLimitError";
}

export class StackLimitError extends LimitError {
  override readonly name: string = "StackLimitError";
}

export class OutputLimitError extends LimitError {
  override readonly name: string = "OutputLimitError";
}
