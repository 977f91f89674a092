// What the TypeScript checker says of a project: which methods nothing refers to, and which errors there are.
import path from "node:path";
import ts from "typescript";

/** three's examples come with megabytes of other people's minified code. */
const VENDORED = ["**/libs"];

export function check(root, { folders, compilerOptions }) {
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, root);
  const files = folders.flatMap((folder) => ts.sys.readDirectory(path.join(root, folder), [".ts", ".js"], VENDORED));
  const program = ts.createProgram(files, options);
  const sources = files.map((file) => program.getSourceFile(file)).filter(Boolean);
  return { root, program, sources, checker: program.getTypeChecker() };
}

/** As `{ file, line, code, message }`. */
export function errorsOf({ root, program, sources }) {
  return sources
    .flatMap((source) => [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)])
    .map(({ file, start, code, messageText }) => ({
      ...placeOf(root, file, start),
      code,
      message: ts.flattenDiagnosticMessageText(messageText, " "),
    }));
}

/**
 * The methods of classes in `folder` with and without a reference, as `{ file, line, owner, name }`. In neither are overrides and
 * names that stand in a string or are read from a value whose type does not have them: there the checker cannot tell.
 * `mayMatchInterface`: the name is read through an interface, which the class may satisfy without saying so.
 */
export function methodsByReference({ root, program, sources, checker }, folder) {
  const referenced = new Set();
  const doubtful = new Set();
  const structural = new Set();
  const methods = [];
  const classes = [];
  const note = (name, symbols) => {
    const declarations = symbols
      .flatMap((symbol) => (symbol ? checker.getRootSymbols(symbol) : []))
      .flatMap((symbol) => symbol.declarations ?? []);
    for (const declaration of declarations) referenced.add(declaration);
    if (
      declarations.some((each) => isInterfaceMember(each) && !program.isSourceFileDefaultLibrary(each.getSourceFile()))
    )
      structural.add(name);
    if (declarations.length === 0 || declarations.some(ts.isIndexSignatureDeclaration)) doubtful.add(name);
  };
  const visit = (node) => {
    if (ts.isStringLiteralLike(node)) doubtful.add(node.text);
    else if (ts.isPropertyAccessExpression(node)) note(node.name.text, [checker.getSymbolAtLocation(node.name)]);
    else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      const { text } = node.propertyName ?? node.name;
      if (text) note(text, [checker.getTypeAtLocation(node.parent).getProperty(text)]);
    } else if (ts.isMethodDeclaration(node) && node.body && ts.isClassLike(node.parent) && node.name.text) {
      methods.push(node);
    }
    if (ts.isClassLike(node)) classes.push(node);
    ts.forEachChild(node, visit);
  };
  sources.filter((source) => !source.isDeclarationFile).forEach(visit);

  const overrides = new Set(classes.flatMap((each) => overridesIn(each, checker)));
  const isReferenced = (method) =>
    checker.getSymbolAtLocation(method.name).declarations.some((each) => referenced.has(each));
  const described = (chosen) =>
    chosen
      .map((method) => ({
        ...placeOf(root, method.getSourceFile(), method.name.getStart()),
        owner: method.parent.name?.text ?? "(anonymous)",
        name: method.name.text,
        mayMatchInterface: structural.has(method.name.text),
      }))
      .filter(({ file }) => file.startsWith(`${folder}/`));
  const isUnreferenced = (method) => !doubtful.has(method.name.text) && !isReferenced(method) && !overrides.has(method);
  return {
    unreferenced: described(methods.filter(isUnreferenced)),
    referenced: described(methods.filter(isReferenced)),
  };
}

/** The members that stand for one of a base class, or for one of an interface: those may be inherited themselves. */
function overridesIn(declaration, checker) {
  const { symbol } = checker.getTypeAtLocation(declaration);
  const [instance, statics] = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
  const shared = (own, base) =>
    checker
      .getTypeAtLocation(base)
      .getProperties()
      .flatMap(({ name }) => own.getProperty(name)?.declarations ?? []);
  return (declaration.heritageClauses ?? []).flatMap(({ token, types }) =>
    token === ts.SyntaxKind.ImplementsKeyword
      ? types.flatMap((base) => shared(instance, base))
      : [...shared(instance, types[0]), ...shared(statics, types[0].expression)].filter(
          ({ parent }) => parent === declaration,
        ),
  );
}

function isInterfaceMember(node) {
  return ts.isMethodSignature(node) || ts.isPropertySignature(node) || ts.isJSDocPropertyTag(node);
}

function placeOf(root, source, offset) {
  const file = path.relative(root, source.fileName).replaceAll(path.sep, "/");
  return { file, line: source.getLineAndCharacterOfPosition(offset).line + 1 };
}
