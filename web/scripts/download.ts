// Fetches the WebAssembly module, and compiles it as it comes.

/** `onProgress` is told how many bytes have come so far, counted after any unpacking. */
export async function downloadModule(
  address: string,
  onProgress: (bytes: number) => void,
): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} answered ${response.status}`);
  // A copy is counted, because a browser keeps compiled code only for the response that it fetched itself.
  const [, module] = await Promise.all([count(response.clone(), onProgress), compile(response)]);
  return module;
}

async function compile(response: Response): Promise<WebAssembly.Module> {
  if (response.headers.get("content-type") === "application/wasm")
    return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}

async function count(response: Response, onProgress: (bytes: number) => void): Promise<void> {
  if (!response.body) return;
  const reader = response.body.getReader();
  let bytes = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    bytes += part.value.length;
    onProgress(bytes);
  }
}
