// NAME and PATH become references to environment variables, quoted to suit their place. The shell expands those only
// after it has read the command, so no value can ever be taken for code.

export const VARIABLES = { NAME: "DEAD_CODE_NAME", PATH: "DEAD_CODE_PATH" } as const;

/** A whole word, and not a variable: `$PATH`, `${PATH}`, `%PATH%`, `env.PATH`. */
const PLACEHOLDER = /(?<![\w$%]|\$\{[#!]?|env\.)(NAME|PATH)\b/y;

export function fillPlaceholders(command: string, platform: NodeJS.Platform): string {
  const isCmd = platform === "win32";
  // The quotes and substitutions that are open, each by the character that closes it.
  const open: string[] = [];
  let filled = "";
  for (let at = 0; at < command.length;) {
    const context = open.at(-1);
    const word = placeholderAt(command, at, context);
    const escapes = !isCmd && command[at] === "\\" && context !== "'";
    const piece = word ?? command.slice(at, at + (escapes ? 2 : 1));
    filled += word ? reference(VARIABLES[word], context, isCmd) : piece;
    if (piece === context) open.pop();
    else if (opens(piece, command[at - 1], context) && (!isCmd || piece === '"'))
      open.push(piece === "(" ? ")" : piece);
    at += piece.length;
  }
  return filled;
}

function placeholderAt(command: string, at: number, context: string | undefined): keyof typeof VARIABLES | undefined {
  PLACEHOLDER.lastIndex = at;
  const word = PLACEHOLDER.exec(command)?.[1] as keyof typeof VARIABLES | undefined;
  const isQuoted = context === "'" || context === '"';
  const isAssigned = word === "PATH" && !isQuoted && command[at + word.length] === "=";
  return isAssigned ? undefined : word;
}

function opens(piece: string, previous: string | undefined, context: string | undefined): boolean {
  if (context === "'") return false;
  if (context === '"') return piece === "`" || (piece === "(" && previous === "$");
  return ["'", '"', "`", "("].includes(piece);
}

/** `!X!` is cmd's late expansion. */
function reference(variable: string, context: string | undefined, isCmd: boolean): string {
  const value = isCmd ? `!${variable}!` : `\${${variable}}`;
  if (context === '"') return value;
  return context === "'" ? `'"${value}"'` : `"${value}"`;
}
