const modules = new WeakMap<object, object>();

/** A new instance, with its own memory, of a module that scripts/build/kernels.ts has made. */
export function instantiate<Exports>(compiled: { wasmBase64: string }): Exports {
  let module = modules.get(compiled);
  if (!module) {
    const text = atob(compiled.wasmBase64);
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
    modules.set(compiled, (module = new WebAssembly.Module(bytes)));
  }
  return new WebAssembly.Instance(module).exports as Exports;
}
