// Finds what a student is told to look at and cannot see.

import type { Page } from "@playwright/test";

export interface Sight {
  /** One sentence for each thing that is clipped, covered or cut short. */
  faults: string[];
  /** How many of the things that the step's sentence speaks of were looked at. */
  spoken: number;
}

/** Looks at the page once it has stopped changing. */
export function look(page: Page): Promise<Sight> {
  return page.evaluate(lookInPage);
}

// It runs in the page, so all that it needs stands inside it.
/* oxlint-disable unicorn/consistent-function-scoping */
async function lookInPage(): Promise<Sight> {
  /** Rounding may cost this many pixels. */
  const SLACK = 1.5;
  /** Text that has to be cut short still shows this many pixels, which is about twelve letters. */
  const SHORTEST_CUT = 80;

  const all = (selector: string, root: ParentNode = document) =>
    [...root.querySelectorAll(selector)].filter((element) => element.checkVisibility());
  const name = (element: Element) => {
    const pane = element.closest("[data-pane]")?.getAttribute("data-pane") ?? "page";
    return `${pane}: <${element.localName}> “${element.textContent.trim().slice(0, 40)}”`;
  };

  function clipper(element: Element): string | undefined {
    const box = element.getBoundingClientRect();
    const isOutside = (room: DOMRect) =>
      box.left < room.left - SLACK ||
      box.right > room.right + SLACK ||
      box.top < room.top - SLACK ||
      box.bottom > room.bottom + SLACK;
    for (let outer = element.parentElement; outer && outer !== document.body; outer = outer.parentElement) {
      const clips = getComputedStyle(outer).overflow !== "visible";
      if (clips && isOutside(outer.getBoundingClientRect())) return `.${outer.classList[0]}`;
    }
    return isOutside(new DOMRect(0, 0, innerWidth, innerHeight)) ? "the window" : undefined;
  }

  function cover(element: Element): Element | undefined {
    const { left, top, width, height } = element.getBoundingClientRect();
    const drawing = element.closest("svg") ?? element;
    for (const across of [0.15, 0.5, 0.85]) {
      for (const down of [0.2, 0.5, 0.8]) {
        const hit = document.elementFromPoint(left + across * width, top + down * height);
        if (hit && !drawing.contains(hit) && !hit.contains(element)) return hit;
      }
    }
    return undefined;
  }

  const isCutShort = (element: Element) =>
    element instanceof HTMLElement &&
    element.clientWidth > 1 &&
    element.scrollWidth > element.clientWidth + SLACK &&
    getComputedStyle(element).overflowX === "hidden";

  function outOfSight(element: Element): string[] {
    const clippedBy = clipper(element);
    if (clippedBy) return [`${name(element)} is clipped by ${clippedBy}`];
    const coveredBy = cover(element);
    return coveredBy ? [`${name(element)} is covered by ${name(coveredBy)}`] : [];
  }

  function inspect(): Sight {
    const faults: string[] = [];
    const spoken = all(".dock [data-spoken]");
    for (const element of spoken) {
      faults.push(...outOfSight(element));
      faults.push(
        ...[element, ...all("*", element)].filter(isCutShort).map((it) => `${name(it)} is cut short`),
      );
    }
    const chief = document.querySelector(".dock")?.getAttribute("data-chief");
    if (chief && all(`[data-slot=${chief}]`).length === 0)
      faults.push(`The step's pane, ${chief}, is folded`);
    if (all(".note .pointer").length > 0 && all("[data-pointed]").length === 0) {
      faults.push("The note's pane is not on screen");
    }
    const controls = all(".course button").filter((it) =>
      /^(Check|Next|Previous)$/.test(it.textContent.trim()),
    );
    faults.push(...[...all("[data-pointed], .sentence, .pane-head button"), ...controls].flatMap(outOfSight));
    for (const text of all(".sentence")) {
      if (text.scrollHeight > text.clientHeight + SLACK) faults.push(`${name(text)} has to be scrolled`);
    }
    const stubs = all(".pane-body *").filter((it) => isCutShort(it) && it.clientWidth < SHORTEST_CUT);
    faults.push(...stubs.map((it) => `${name(it)} is cut to a stub`));
    if (document.documentElement.scrollWidth > innerWidth) faults.push("The page scrolls sideways");
    if (all(".pane").length === 0) faults.push("There is no pane");
    return { faults, spoken: spoken.length };
  }

  // A drawing is followed by measuring, and perhaps by another drawing. The page has settled once a frame,
  // and the timers that it set, have changed nothing.
  let hasChanged = true;
  const observer = new MutationObserver(() => (hasChanged = true));
  observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
  while (hasChanged) {
    hasChanged = false;
    for (let frame = 0; frame < 2; frame++) {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    }
  }
  observer.disconnect();
  return inspect();
}
