/** All that a command may know of the process, so that it also runs inside another one. */
export interface Io {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  readonly stdin: NodeJS.ReadableStream & { readonly isTTY?: boolean };
  readonly stdout: Output;
  readonly stderr: Output;
  /** Draws the progress line. Only a terminal has one. */
  readonly onProgress?: (done: number, total: number) => void;
}

export interface Output {
  write(text: string): unknown;
  readonly isTTY?: boolean;
}

/** 0: done and clean. 1: findings that fail the run. 2: could not do the job. */
export type ExitStatus = 0 | 1 | 2;

export interface CommandModule {
  main(args: string[], io: Io): Promise<ExitStatus>;
}
