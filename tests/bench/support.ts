// What every benchmark imports. Benchmarks print figures; no speed makes one fail.

import { expect, type Page } from "../browser/support";

export * from "../browser/support";

export function report(name: string, value: number, unit: string): void {
  console.log(`${name.padEnd(64)} ${value.toFixed(Number.isInteger(value) ? 0 : 1).padStart(8)} ${unit}`);
}

/** Reports how long the open page takes to draw a step, and a jump on the timeline. */
export async function measureSteps(page: Page, name: string): Promise<void> {
  for (const move of ["step", "jump"] as const) {
    const times = (await timeMoves(page, move)).toSorted((a, b) => a - b);
    expect(times.length, `moves that changed the step`).toBeGreaterThan(0);
    const at = (share: number) => times[Math.floor(share * (times.length - 1))] ?? NaN;
    report(`${name}: ${move}, median of ${times.length}`, at(0.5), "ms");
    report(`${name}: ${move}, 95th percentile`, at(0.95), "ms");
  }
}

/**
 * Each time runs from the event, at the start of a frame, through script, style, layout and paint. If Yew
 * leaves a part of its work to a timer, the time runs on to the end of the frame that shows it.
 */
async function timeMoves(page: Page, move: "step" | "jump"): Promise<number[]> {
  const slider = await page.getByRole("slider", { name: "Timeline" }).elementHandle();
  const button = await page.getByRole("button", { name: "Step", exact: true }).elementHandle();
  const controls = { timeline: slider, step: button, isJump: move === "jump" };
  return page.evaluate(async ({ timeline, step, isJump }) => {
    const input = timeline as HTMLInputElement;
    const last = Number(input.max);
    const times: number[] = [];
    // A message that is posted during a frame arrives once the frame is painted.
    const { port1, port2 } = new MessageChannel();
    port1.start();
    const painted = () =>
      new Promise((resolve) => {
        port1.addEventListener("message", resolve, { once: true });
        port2.postMessage(null);
      });
    const later = setTimeout.bind(window);
    let [waiting, isUnfinished] = [0, false];
    Object.assign(window, {
      setTimeout(work: () => void, delay: number) {
        if (delay !== 0) return later(work, delay);
        [waiting, isUnfinished] = [waiting + 1, true];
        return later(() => {
          waiting--;
          work();
        });
      },
    });
    for (let index = 0; index < 220; index++) {
      await new Promise(requestAnimationFrame);
      const before = input.value;
      // Steps are taken in runs of 20, from places all over the trace.
      const jumps = isJump || index % 21 === 0 || Number(before) === last;
      const start = performance.now();
      if (jumps) {
        input.value = String(Math.floor(((index * 0.618034) % 1) * (last + 1)));
        input.dispatchEvent(new Event("input", { bubbles: true }));
      } else {
        (step as HTMLElement).click();
      }
      await painted();
      while (isUnfinished) {
        await new Promise(requestAnimationFrame);
        isUnfinished = waiting > 0;
        await painted();
      }
      if (jumps === isJump && input.value !== before) times.push(performance.now() - start);
    }
    return times;
  }, controls);
}
