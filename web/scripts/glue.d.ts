/** The script that wasm-bindgen writes for the module. */
interface Glue {
  /** Starts an instance of the module, which runs `main` of web/src/main.rs. */
  default(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
}
