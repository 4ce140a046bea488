// A lab's module comes in two parts: what its first screen runs, and the rest. See web/build/split.ts.

/** Runs the lab's `main`. `rest` is called once, when the lab first needs a function of the second part. */
export async function runLab(
  glue: LabGlue,
  first: WebAssembly.Module,
  rest: () => WebAssembly.Module,
): Promise<void> {
  const imports = glue.imports();
  const needRest = () => new WebAssembly.Instance(rest(), { ...imports, first: instance.exports });
  const instance: WebAssembly.Instance = await WebAssembly.instantiate(first, {
    ...imports,
    cardlab: { needRest },
  });
  glue.start(instance, first);
}

/** The second part, from the background if it has arrived in time. */
export class LatePart {
  module: WebAssembly.Module | undefined;

  constructor(private readonly address: string) {}

  async fetch(): Promise<void> {
    this.module ??= await load(this.address);
  }

  now(): WebAssembly.Module {
    return (this.module ??= loadBlocking(this.address));
  }
}

export async function load(address: string): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} answered ${response.status}`);
  return response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** For a lab that needs the rest before it has arrived: WebAssembly cannot wait in the middle of a call. */
export function loadBlocking(address: string): WebAssembly.Module {
  const request = new XMLHttpRequest();
  request.open("GET", address, false);
  // A blocking request gives only text. In this encoding, the low byte of each character is the file's.
  request.overrideMimeType("text/plain; charset=x-user-defined");
  request.send();
  if (request.status !== 200) throw new Error(`${address} answered ${request.status}`);
  const text = request.responseText;
  return new WebAssembly.Module(new Uint8Array(text.length).map((_, at) => text.charCodeAt(at)));
}
