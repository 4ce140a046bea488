/** The script that wasm-bindgen writes for a lab. Its default export runs the lab's `main`. */
interface LabGlue {
  default(options: { module_or_path: Response | WebAssembly.Module }): Promise<unknown>;
}
