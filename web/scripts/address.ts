// Guesses the lab from an address, before any WebAssembly is loaded. The core is the judge of what
// a link says: after a wrong guess the lab that starts hands over to the right one.

/** A scenario that the page writes names its lab on line 2; one written by hand may begin with notes. */
const ENCODED_CHARS_READ = 16384;

export async function labOf(fragment: string, labs: readonly string[]): Promise<string | undefined> {
  const text = fragment
    .replace(/%(?:25)*([0-7][0-9a-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replace(/[\s>]/g, "");
  const parameter = (name: string) => new RegExp(`[#&;]${name}=([\\w-]+)`, "i").exec(text)?.[1];
  const known = (name?: string) => labs.find((lab) => lab === name?.toLowerCase());

  const data = parameter("s");
  return (
    known(parameter("lab")) ??
    known(parameter("example")?.split("-")[0]) ??
    (data === undefined ? undefined : known(await labInScenario(data)))
  );
}

/** Whether an address names no more than a lab, or one of these examples, and a step. */
export function isAmong(fragment: string, examples: readonly string[]): boolean {
  const known = examples.map((id) => `example=${id}`);
  return fragment.split(/[#&]/).every((part) => /^((lab|step)=\w*)?$/.test(part) || known.includes(part));
}

async function labInScenario(data: string): Promise<string | undefined> {
  try {
    const whole = data.slice(0, Math.min(ENCODED_CHARS_READ, data.length - (data.length % 4)));
    const bytes = atob(whole.replaceAll("-", "+").replaceAll("_", "/"));
    // Small slices, since an error at the stream's end discards what was not yet read.
    let offset = 0;
    const slices = new ReadableStream<BufferSource>({
      pull(controller) {
        if (offset >= bytes.length) return controller.close();
        controller.enqueue(Uint8Array.from(bytes.slice(offset, (offset += 8)), (c) => c.charCodeAt(0)));
      },
    });
    const reader = slices.pipeThrough(new DecompressionStream("deflate-raw")).getReader();
    const decoder = new TextDecoder();
    let scenario = "";
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      scenario += decoder.decode(part.value, { stream: true });
      const lab = /^[ \t]*lab[ \t]*=\W*(\w+)\W/im.exec(scenario)?.[1];
      if (lab !== undefined || scenario.length > ENCODED_CHARS_READ) return lab;
    }
  } catch {
    // A damaged link: any lab can say so.
  }
  return undefined;
}
