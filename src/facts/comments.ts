import type { Comment, Source } from "../sexp/source.js";

export const EXEMPTION_MARK = "archcheck-ignore";
const KEEP = /\bdead-code-ignore\b|@public\b/;

/** The comments that say something to the analysis, by the offset of the code that follows them. */
export class CommentIndex {
  /** Doc comments with types. Each is taken out when the walk reaches what it describes. */
  readonly docs = new Map<number, Comment>();
  /** `/** @type {T} *\/ (value)`, by the offset of the value. */
  readonly casts = new Map<number, Comment>();
  /** Every doc comment that may hold a type. TypeScript ignores those of its own files, and so does this. */
  readonly unread = new Set<Comment>();
  /** The names that `@jsx` and `@jsxFrag` say elements are made with. */
  readonly jsxFactories: string[] = [];
  /** The paths that `@jest-environment` and `@vitest-environment` give. */
  readonly environments: string[] = [];
  private readonly keptOffsets = new Set<number>();
  private readonly keptLines = new Set<number>();

  constructor(private readonly source: Source) {
    const hasDocTypes = !/\.[cm]?tsx?$/.test(source.file);
    const { comments, text } = source;
    for (const [index, comment] of comments.entries()) {
      if (!/@|dead-code/.test(comment.text)) continue;
      for (const [, name] of comment.text.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/g)) this.jsxFactories.push(name!);
      for (const [, path] of comment.text.matchAll(/@(?:jest|vitest)-environment\s+(\S*\/[^\s*]+)/g))
        this.environments.push(path!);
      if (KEEP.test(comment.text)) this.noteKeep(comment, index);
      if (!hasDocTypes || !comment.block || comment.text[0] !== "*" || !/@\w+(\s*\{|\s+[\w*])/.test(comment.text))
        continue;
      this.unread.add(comment);
      const next = this.codeAfter(comment.end, index + 1);
      const isCast = text[next] === "(" && /^\*\s*@(type|satisfies)\b/.test(comment.text) && !this.isArrowAt(next);
      if (isCast) this.casts.set(this.codeAfter(next + 1, index + 1), comment);
      else if (!/@(typedef|callback|import)\b/.test(comment.text)) this.docs.set(next, comment);
    }
  }

  isKept(offset: number): boolean {
    return this.keptOffsets.has(offset) || (this.keptLines.size > 0 && this.keptLines.has(this.source.lineAt(offset)));
  }

  private noteKeep(comment: Comment, index: number): void {
    const { source } = this;
    const before = source.text.slice(comment.start - source.columnAt(comment.start) + 1, comment.start);
    const next = this.codeAfter(comment.end, index + 1);
    const line = source.lineAt(comment.start);
    if (/\S/.test(before) && (next >= source.text.length || source.lineAt(next) > line)) this.keptLines.add(line);
    else this.keptOffsets.add(next);
  }

  private isArrowAt(offset: number): boolean {
    return /^\([^()]*\)\s*=>/.test(this.source.text.slice(offset, offset + 200));
  }

  private codeAfter(offset: number, nextComment: number): number {
    const { text, comments } = this.source;
    for (;;) {
      while (text.charCodeAt(offset) <= 32) offset++;
      if (comments[nextComment]?.start !== offset) return offset;
      offset = comments[nextComment++]!.end;
    }
  }
}
