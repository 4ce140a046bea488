// Embedding, pictures and tables.

import { expect, expectAccessible, test, visit } from "./support";
import { button, choose, clipboard, downloaded, expectPosition, fragmentOf, scenario } from "./support/frame";

test("the snippet embeds the step, and Open in Cardlab keeps a reader's edits", async ({
  page,
  host,
  freshPage,
}) => {
  await visit(page, `${fragmentOf(scenario('"Quoted" <title>'))}&step=2`);
  await choose(page, "More", "Embed in a page");
  await button(page, "Copy snippet").click();
  await expect(button(page, "Copied")).toBeVisible();
  await expectAccessible(page);
  host.extraFiles.set(
    "course.html",
    `<!doctype html><link rel="icon" href="icon.svg">${await clipboard(page)}`,
  );

  const reader = await freshPage();
  await reader.goto(`${host.url}course.html`);
  await expect(reader.locator("iframe")).toHaveAttribute("title", 'Cardlab: "Quoted" <title>');
  const frame = reader.frameLocator("iframe");
  await expect(frame.getByRole("slider", { name: "Timeline" })).toHaveValue("2");
  await expect(frame.getByRole("navigation")).toHaveCount(0);
  const traces = () => reader.evaluate(() => [history.length, Object.keys(localStorage)]);
  const before = await traces();
  for (let count = 0; count < 2; count++) await frame.getByRole("button", { name: "Wrong PIN" }).click();
  await expect(frame.getByRole("slider", { name: "Timeline" })).toHaveValue("4");
  expect(await traces()).toEqual(before);
  expect(JSON.stringify(before)).not.toMatch(/cardlab\.(lab|work)/);

  const [whole] = await Promise.all([
    reader.context().waitForEvent("page"),
    frame.getByRole("link", { name: "Open in Cardlab" }).click(),
  ]);
  await expectPosition(whole, 4, 4);
  await expect(whole.getByRole("navigation", { name: "Labs" })).toBeVisible();
});

test("embed mode has no axe-core finding", async ({ page }) => {
  await visit(page, "#example=card-blocking&step=2&embed");
  await expectAccessible(page);
});

test("a diagram is saved as an SVG that needs no style sheet, and as a PNG of twice its size", async ({
  page,
}) => {
  await visit(page, "#example=card-blocking&step=1");
  const save = (format: RegExp) => async () => {
    await page.locator("[data-pane=automaton]").getByRole("button", { name: "Save as a picture" }).click();
    await page.getByRole("menuitem", { name: format }).click();
  };
  const [name, svg] = await downloaded(page, save(/^SVG/));
  expect(name).toMatch(/\.svg$/);
  expect(String(svg)).not.toMatch(/var\(|light-dark\(|class=/);
  const { texts, width } = await page.evaluate((text) => {
    const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    const texts = [...root.querySelectorAll("text")].map((element) => element.textContent);
    return { texts, width: Number(root.getAttribute("width")) };
  }, String(svg));
  expect(texts).toEqual(expect.arrayContaining(["idle", "locked", "open"]));

  const [, png] = await downloaded(page, save(/^PNG/));
  expect(png.toString("latin1", 1, 4)).toBe("PNG");
  expect(png.readUInt32BE(16)).toBe(Math.ceil(2 * width));
});

test("a range of steps is exported as Markdown or LaTeX", async ({ page }) => {
  await visit(page, "#example=card-blocking");
  await choose(page, "More", "Export the trace as a table");
  await page.getByLabel("From step").fill("2");
  await page.getByLabel("To step").fill("4");
  await button(page, "Copy table").click();
  await expect(button(page, "Copied")).toBeVisible();
  const lines = (await clipboard(page)).trimEnd().split("\n");
  expect(lines.map((line) => line.split(" | ")[0])).toEqual(["| Step", "| ---:", "| 2", "| 3", "| 4"]);
  expect(lines[2]).toContain("`verify 0000`");
  await expectAccessible(page);

  await page.getByRole("tab", { name: "LaTeX" }).click();
  const [name, latex] = await downloaded(page, () => button(page, "Download").click());
  expect(name).toBe("blocking.tex");
  expect(String(latex)).toMatch(
    /\\endhead\n2 & \\texttt\{verify 0000\} & .*\n3 & .*\n4 & .*\n\\end\{longtable\}/,
  );
});
