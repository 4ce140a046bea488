/** The script that wasm-bindgen writes for a lab, with the exports that web/build/finish.ts gives it. */
interface LabGlue {
  imports(): WebAssembly.Imports;
  /** Runs the lab's `main`. */
  start(instance: WebAssembly.Instance, module: WebAssembly.Module): void;
}
