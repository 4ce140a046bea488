// Cuts a lab's module in two: the functions that the first screen runs, and the rest.
//
// The first part keeps the memory, the data and the tables. In place of each function that has moved, it
// has a stub that calls through one more table, which the rest fills when it is instantiated. Until then
// a stub first calls the import `cardlab.needRest`. web/scripts/module.ts is the other side.

import binaryen from "binaryen";

type Module = binaryen.Module;
type FunctionInfo = binaryen.FunctionInfo;

/** The table of the functions that have moved. */
const MOVED = "moved";
/** The function that gives back its argument, a slot of that table, once the table is filled. */
const FILLED = "filled";

const { BulkMemory, BulkMemoryOpt, Multivalue, MutableGlobals, NontrappingFPToInt, ReferenceTypes, SignExt } =
  binaryen.Features;
/** What Rust's WebAssembly target uses, and so no more than a browser needs already. */
const FEATURES =
  BulkMemory | BulkMemoryOpt | Multivalue | MutableGlobals | NontrappingFPToInt | ReferenceTypes | SignExt;

/** A copy of a module in which each function begins by passing its number to the import `rehearsal.ran`. */
export function traced(whole: Uint8Array): Uint8Array {
  const module = read(whole);
  definedFunctions(module).forEach(({ name, params, results, vars, body }, number) => {
    const report = module.call("ran", [module.i32.const(number)], binaryen.none);
    module.removeFunction(name);
    module.addFunction(name, params, results, vars, module.block(null, [report, body], results));
  });
  module.addFunctionImport("ran", "rehearsal", "ran", binaryen.i32, binaryen.none);
  return write(module);
}

/** `ran` has the numbers that the traced copy reported. */
export function split(whole: Uint8Array, ran: ReadonlySet<number>): { first: Uint8Array; rest: Uint8Array } {
  const [first, rest] = [read(whole), read(whole)];
  const functions = definedFunctions(first);
  const staying = functions.filter((_, number) => ran.has(number));
  const moving = functions.filter((_, number) => !ran.has(number));

  shareState(first, rest);
  const entries = importInstead(first, moving, "rest");
  stubOut(first, entries);

  first.addTableExport(MOVED, MOVED);
  rest.addTableImport(MOVED, "first", MOVED);
  const names = entries.map(({ name }) => name);
  rest.addActiveElementSegment(MOVED, MOVED, names, rest.i32.const(0));
  for (const { name, base } of importInstead(rest, staying, "first")) {
    first.addFunctionExport(name, base ?? "");
  }
  return { first: write(first), rest: write(rest) };
}

/** Turns functions into imports, and gives those that the module still refers to. */
function importInstead(module: Module, functions: FunctionInfo[], source: string): FunctionInfo[] {
  functions.forEach(({ name, params, results }, number) => {
    module.removeFunction(name);
    module.addFunctionImport(name, source, number.toString(36), params, results);
  });
  module.runPasses(["remove-unused-module-elements"]);
  return allFunctions(module).filter((it) => it.module === source);
}

function stubOut(first: Module, entries: FunctionInfo[]): void {
  const { i32, none, funcref } = binaryen;
  first.addTable(MOVED, entries.length, entries.length);
  first.addFunctionImport("needRest", "cardlab", "needRest", none, none);
  const isEmpty = first.ref.is_null(first.table.get(MOVED, first.local.get(0, i32), funcref));
  const filling = [first.if(isEmpty, first.call("needRest", [], none)), first.local.get(0, i32)];
  first.addFunction(FILLED, i32, i32, [], first.block(null, filling, i32));

  entries.forEach(({ name, params, results }, slot) => {
    const operands = binaryen.expandType(params).map((type, index) => first.local.get(index, type));
    const target = first.call(FILLED, [first.i32.const(slot)], i32);
    first.removeFunction(name);
    first.addFunction(
      name,
      params,
      results,
      [],
      first.call_indirect(MOVED, target, operands, params, results),
    );
  });
}

/** The rest gives up its own memory, tables and globals for those of the first part. */
function shareState(first: Module, rest: Module): void {
  const exported = all(rest.getNumExports(), (at) => binaryen.getExportInfo(rest.getExportByIndex(at)));
  for (const { name, kind, value } of exported) {
    if (kind === binaryen.ExternalMemory) rest.addMemoryImport(value, "first", name);
    rest.removeExport(name);
  }
  rest.runPasses(["remove-memory-init"]);
  while (rest.getNumElementSegments() > 0) {
    rest.removeElementSegment(binaryen.getElementSegmentInfo(rest.getElementSegmentByIndex(0)).name);
  }
  for (const { name } of all(first.getNumTables(), (at) =>
    binaryen.getTableInfo(first.getTableByIndex(at)),
  )) {
    first.addTableExport(name, `table ${name}`);
    rest.addTableImport(name, "first", `table ${name}`);
  }
  const globals = all(first.getNumGlobals(), (at) => binaryen.getGlobalInfo(first.getGlobalByIndex(at)));
  for (const { name, type, mutable } of globals) {
    first.addGlobalExport(name, `global ${name}`);
    rest.removeGlobal(name);
    rest.addGlobalImport(name, "first", `global ${name}`, type, mutable);
  }
}

function all<T>(length: number, item: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => item(index));
}

function allFunctions(module: Module): FunctionInfo[] {
  return all(module.getNumFunctions(), (at) => binaryen.getFunctionInfo(module.getFunctionByIndex(at)));
}

function definedFunctions(module: Module): FunctionInfo[] {
  return allFunctions(module).filter((it) => !it.module);
}

function read(bytes: Uint8Array): Module {
  const module = binaryen.readBinary(bytes);
  module.setFeatures(FEATURES);
  return module;
}

function write(module: Module): Uint8Array {
  const bytes = module.emitBinary();
  module.dispose();
  if (!WebAssembly.validate(bytes as BufferSource)) throw new Error("Binaryen wrote an invalid module.");
  return bytes;
}
