// Graphs fit their room, and keep in view what the step speaks of.

import { readFile } from "node:fs/promises";
import type { Locator } from "@playwright/test";
import { corpus, expect, showPane, test, visit, type Page } from "./support";

const timeline = (page: Page) => page.getByRole("slider", { name: "Timeline" });
const graphOf = (page: Page, pane: string) => page.locator(`[data-pane=${pane}] .graph`);
const titles = (graph: Locator, selector = "") => graph.locator(`.graph-node${selector} .graph-title`);

/** Gives the widget a size of its own, whatever the panes around it do. */
const resize = (graph: Locator, width: number, height: number) =>
  graph.evaluate(
    (element, [width, height]) => (element.style.cssText = `flex:none;width:${width}px;height:${height}px`),
    [width, height],
  );

/** The matching nodes that are cut off or too small to read. */
const faults = (graph: Locator, selector: string) =>
  graph.evaluate((element, nodes) => {
    const view = element.querySelector(".graph-scroll")!.getBoundingClientRect();
    const found = [];
    for (const node of element.querySelectorAll<SVGGElement>(nodes)) {
      const { left, right, top, bottom } = node.getBoundingClientRect();
      const overhang = Math.max(view.left - left, right - view.right, view.top - top, bottom - view.bottom);
      if (overhang > 1) found.push(`${node.textContent} is cut off`);
      const text = node.querySelector(":scope > text:last-of-type")!;
      const size = parseFloat(getComputedStyle(text).fontSize) * node.getScreenCTM()!.a;
      if (size < 8.9) found.push(`${node.textContent} is ${size} px high`);
    }
    return found;
  }, selector);

test("a large flow graph shows the step's blocks, whole and readable, in any room", async ({ page }) => {
  await visit(page, "#example=cache-four-policies");
  const graph = graphOf(page, "requests");
  for (const [width, height] of [
    [300, 130],
    [700, 500],
  ] as const) {
    await resize(graph, width, height);
    for (const step of [3, 400, 687, 1100]) {
      await timeline(page).fill(String(step));
      const sentence = (await page.locator(".sentence").textContent()) ?? "";
      const named = new Set(sentence.split(/\.\s/)[0]!.match(/L\d+/g));
      await expect
        .poll(async () => new Set(await titles(graph, "[data-spoken]").allTextContents()))
        .toEqual(named);
      await expect.poll(() => faults(graph, ".graph-node")).toEqual([]);
      expect(await graph.locator("svg.diagram *").count()).toBeLessThan(250);
    }
  }
});

test("a handler has one edge, the map leads elsewhere, and a picture has every block", async ({ page }) => {
  await visit(page, "#example=cache-four-policies&step=687");
  const graph = graphOf(page, "requests");
  await expect(titles(graph, "[data-spoken]")).toHaveText(["L85", "L160"]);
  await expect(graph.locator(".graph-edge.dashed.lit")).toHaveCount(1);
  await expect(graph.locator(".graph-range").first()).toBeAttached();
  await expect(graph.locator(".current > title")).toContainText("Catches UserException from offset");
  expect(await graph.locator(".current > title").evaluate((it) => it instanceof SVGTitleElement)).toBe(true);

  const map = graph.getByRole("button", { name: "Map of the whole graph" });
  await map.click({ position: { x: 16, y: 1 } });
  await expect(titles(graph).first()).toHaveText("L0");
  await map.press("Enter");
  await expect(titles(graph, "[data-spoken]")).toHaveText(["L85", "L160"]);

  await page.locator("[data-pane=requests]").getByRole("button", { name: "Save as a picture" }).click();
  const saving = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: /^SVG/ }).click();
  const svg = await readFile(await (await saving).path(), "utf8");
  expect(svg.match(/>L\d+<\/text>/g)).toHaveLength(170);
  expect(svg.match(/stroke-dasharray="5px, 3px"/g)?.length).toBeLessThan(10);

  await graph.getByRole("button", { name: "Show the whole graph" }).click();
  await expect(graph).toHaveClass(/scrolling/);
  await expect(titles(graph).filter({ hasText: /^L85$/ })).toBeInViewport();
});

test("a lattice shrinks to a small room and grows in a large one", async ({ page }) => {
  await visit(page, "#lab=verify");
  await page.getByLabel("Open", { exact: true }).setInputFiles(corpus("caps/wallet-305.cap"));
  await expect(page.getByRole("status")).toContainText("10 methods");
  await showPane(page, "Type lattice");
  const graph = graphOf(page, "lattice");
  await resize(graph, 295, 230);
  await expect(titles(graph)).toHaveCount(10);
  await expect.poll(() => faults(graph, ".graph-node")).toEqual([]);
  await resize(graph, 1000, 800);
  await expect
    .poll(async () => (await graph.locator("svg.diagram").boundingBox())?.width)
    .toBeGreaterThan(950);
});

test("the automaton keeps the states of a step in view as its room shrinks", async ({ page }) => {
  await visit(page, "#example=card-blocking&step=1");
  const graph = graphOf(page, "automaton");
  for (const width of [700, 380, 290]) {
    await resize(graph, width, 140);
    await expect(titles(graph, "[data-spoken]")).toHaveText(["idle", "locked"]);
    await expect.poll(() => faults(graph, "[data-spoken]")).toEqual([]);
  }
});
