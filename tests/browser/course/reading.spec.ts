// Notes, the glossary, the tour, predict mode, and the links that lead to a lesson.

import { readFileSync } from "node:fs";
import { expect, expectAccessible, LABS, type Page, test, visit } from "../support";
import { button, sidebar } from "./student";

const BLOCKING = readFileSync("core/labs/catalog/card/card-lesson-blocking.toml", "utf8");

function timeline(page: Page) {
  return page.getByRole("slider", { name: "Timeline" });
}

test("notes follow the timeline, and turning a page moves it", async ({ page }) => {
  await visit(page, "#example=card-lesson-blocking");
  await expect(page.locator("[data-pointed]")).toHaveAttribute("data-pane", "memory");
  await button(page, "Next page").click();
  await expect(timeline(page)).toHaveValue("2");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await expect(sidebar(page)).toContainText("A reset is a power cut");
  await expect(page.locator("[data-pointed]")).toHaveAttribute("data-pane", "automaton");

  await button(page, "Hide the lesson").click();
  await expect(page.locator("[data-pointed]")).toHaveCount(0);
  await page.keyboard.press("Enter");
  await expect(sidebar(page)).toContainText("A reset is a power cut");
});

test("a term is explained on hover and on focus, until Escape", async ({ page }) => {
  await visit(page, "#example=card-lesson-blocking&step=4");
  const [term, definition] = [page.locator("dfn", { hasText: "RAM" }), page.getByRole("tooltip")];
  await expect(definition).toHaveCount(0);
  await term.hover();
  await expect(definition).toContainText("working memory");
  await page.mouse.move(0, 0);
  await term.focus();
  await expect(definition).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("Escape");
  await expect(definition).toHaveCount(0);
});

test("a note's Markdown runs no script and loads nothing", async ({ page, host }) => {
  const note = [
    "**bold** <b>raw</b> <img src=x.png> ![a picture](picture.png)",
    "[script](javascript:alert(1)) [disguised](JaVa&#x53;cript:alert(1)) [data](data:text/html,x) <javascript:x>",
    "[next](#example=card-hole)",
    "<script>alert(1)</script>",
  ].join("\n\n");
  host.extraFiles.set(
    "notes.toml",
    BLOCKING.replace("[[notes]]", `[[notes]]\ntext = '''${note}'''\n[[notes]]`),
  );
  await visit(page, "#file=notes.toml&lab=card");
  const shown = sidebar(page).locator(".markdown");
  await expect(shown.locator("strong")).toHaveText("bold");
  await expect(shown).toContainText("<b>raw</b> <img src=x.png> a picture");
  await expect(shown.locator("b, img, script")).toHaveCount(0);
  await expect(shown.getByRole("link")).toHaveText(["next"]);
  expect(host.requests.filter((path) => path.endsWith(".png"))).toEqual([]);
});

test("a file beside the site opens by a short link, in its own lab", async ({ page, host, faults }) => {
  host.extraFiles.set(
    "week 1/pin.toml",
    Buffer.from(`\uFEFF${BLOCKING.replaceAll("\n", "\r\n")}`, "utf16le"),
  );
  await visit(page, "#file=week%201/pin.toml&step=4");
  await expect(sidebar(page)).toContainText("A reset is a power cut");

  faults.allow(/404/);
  await visit(page, "#file=week2.toml&lab=card");
  await expect(page.getByText("the site has no such file")).toBeVisible();
});

test("a short link to another origin is refused without a request", async ({ page, host }) => {
  // The test's own server under its other name, which makes it another origin.
  await visit(page, `#file=${host.url.replace("127.0.0.1", "localhost")}pin.toml&lab=card`);
  await expect(page.getByText("is not on this site")).toBeVisible();
  expect(host.requests).not.toContain("pin.toml");
});

for (const lab of LABS) {
  test(`a frozen link of the ${lab} lab opens after mail has mangled it`, async ({ page, host }) => {
    const fragment = readFileSync(`core/tests/course/frozen/${lab}.links`, "utf8").split(" ")[0] ?? "";
    const wrapped = fragment.replace(/.{60}/g, "$&%0D%0A").replace("&", "&amp;").replace("s=", "s%3D");
    await visit(page, `${host.url}${wrapped}).`);
    await expect(page.locator("html")).toHaveAttribute("data-lab", lab);
    await expect(timeline(page)).toHaveValue("2");
    await expect(page.getByRole("status")).not.toContainText("Unreadable");
  });
}

test("predict mode asks about each next step, and keeps the score", async ({ page }) => {
  await visit(page, "#example=card-blocking");
  await button(page, "Predict").click();
  const check = async (choice: RegExp) => {
    await page.getByRole("radio", { name: choice }).check();
    await button(page, "Check").click();
  };
  await check(/^9000/);
  await expect(timeline(page)).toHaveValue("1");
  await check(/^6A82/);
  await expect(sidebar(page)).toContainText("Not yet");
  await expect(sidebar(page)).toContainText("Right at the first try: 1 of 2");
  await expect(timeline(page)).toHaveValue("1");
  await expectAccessible(page);
});

test.describe("on a first visit", () => {
  test.use({ firstVisit: true });

  test("the tour is offered once, takes no key, and lights what it speaks of", async ({ page }) => {
    await visit(page, "#lab=card");
    await page.keyboard.press("ArrowRight");
    await expect(timeline(page)).toHaveValue("1");
    await button(page, "Take the tour").click();
    await expectAccessible(page);
    const tour = page.getByRole("complementary", { name: "Tour" });
    for (let stop = 1; stop <= 5; stop++) {
      await expect(tour).toContainText(`${stop} of 5`);
      await expect(page.locator("[data-toured]")).toBeVisible();
      await page.keyboard.press("Enter");
    }
    await expect(tour).toHaveCount(0);
    await visit(page, "#lab=card");
    await expect(tour).toHaveCount(0);
  });

  test("the tour keeps its place when Lessons is pressed, and is never over a lesson", async ({ page }) => {
    const tour = page.getByRole("complementary", { name: "Tour" });
    await visit(page, "#example=card-lesson-blocking");
    await expect(sidebar(page)).toBeVisible();
    await expect(tour).toHaveCount(0);
    await visit(page, "#example=card-blocking");
    await button(page, "Take the tour").click();
    await button(page, "Go on").click();
    await button(page, "Lessons").click();
    await page.keyboard.press("Escape");
    await expect(tour).toContainText("2 of 5");
    await button(page, "Lessons").click();
    await page.locator("[href='#example=card-lesson-blocking']").click();
    await expect(sidebar(page)).toBeVisible();
    await expect(tour).toHaveCount(0);
    await page.goBack();
    await expect(sidebar(page)).toHaveCount(0);
    await expect(tour).toHaveCount(0);
  });
});
