// From an instructor's first note to a student's grade.

import { readFileSync } from "node:fs";
import { expect, expectAccessible, type Page, test, visit } from "../support";
import { run } from "./programs";
import { answer, button, giveName, sidebar, solutions, turn } from "./student";

const LESSON = "card-lesson-blocking";

async function downloaded(page: Page, name: string): Promise<string> {
  const download = page.waitForEvent("download");
  await button(page, name).click();
  return (await download).path();
}

async function solveFirstQuestion(page: Page): Promise<void> {
  await visit(page, `#example=${LESSON}`);
  await turn(page);
  await giveName(sidebar(page), "s1");
  for (const solution of solutions(LESSON, "s1").slice(0, 1)) await answer(page, solution, true);
}

test("a lesson is written, previewed, published, done and graded", async ({ page, freshPage }) => {
  await visit(page, "#example=card-blocking&step=1");
  await button(page, "More").click();
  await page.getByRole("menuitem", { name: "Write a lesson" }).click();
  await page.getByLabel("Title", { exact: true }).fill("Week 1");
  await button(page, "Add a note at step 1").click();
  const note = page
    .getByRole("group", { name: /^Note \d/ })
    .filter({ hasText: "At step 1" })
    .last();
  await note.getByLabel("Text, in Markdown").fill("Watch the **counter**.");
  await note.getByLabel("Points at").selectOption("Memory");
  await page.getByRole("tab", { name: /^Questions/ }).click();
  await button(page, "Predict state").click();
  await page.getByLabel("Points", { exact: true }).fill("3");
  await expectAccessible(page);
  await page.getByRole("tab", { name: "View" }).click();
  await sidebar(page).getByRole("checkbox", { name: "Properties" }).uncheck();
  await sidebar(page)
    .getByRole("checkbox", { name: /^The script/ })
    .check();

  await button(page, "Preview as a student").click();
  await expect(sidebar(page).getByRole("heading")).toHaveText("Week 1");
  await turn(page);
  await answer(page, { id: "q1", kind: "predict-state", answer: "locked" }, false);
  await button(page, "End preview").click();
  expect(await page.evaluate(() => localStorage.getItem("cardlab.progress"))).toBeNull();

  await button(page, "Publish…").click();
  await expect(page.getByRole("img", { name: "QR code of the link" })).toBeVisible();
  await expectAccessible(page);
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  const assignment = await downloaded(page, "Download the file");

  const student = await freshPage();
  await visit(student, `${link}&step=1`);
  await expect(student.locator("[data-pane=properties]")).toHaveCount(0);
  await expect(student.locator("[data-pane=terminal] input").first()).toBeDisabled();
  await turn(student);
  await answer(student, { id: "q1", kind: "predict-state", answer: "locked" }, true);
  await turn(student);
  await button(student, "Hand in…").click();
  await giveName(student.getByRole("dialog"), "=s7");
  const submission = await student.getByRole("textbox", { name: "Link" }).inputValue();
  await expectAccessible(student);

  expect(run("cardlab", "grade", assignment, submission)).toContain(`"'=s7","graded",3,3,3,`);
  await visit(page, submission);
  await expect(sidebar(page)).toContainText("=s7 has 1 of 1 right.");
});

test("progress outlasts a reload, and moves to another browser as a file", async ({ page, freshPage }) => {
  await solveFirstQuestion(page);
  await page.reload();
  await expect(sidebar(page).locator(".feedback")).toContainText("Right");
  await button(page, "Lessons").click();
  const row = (page: Page) => page.getByRole("link", { name: "Three tries, for ever" });
  await expect(row(page)).toContainText("1 of 3");
  await expectAccessible(page);
  const exported = await downloaded(page, "Export progress");
  expect(JSON.parse(readFileSync(exported, "utf8"))).toMatchObject({ format: 1, lessons: { [LESSON]: {} } });

  const other = await freshPage();
  await visit(other, `${page.url().split("#")[0]}#lab=card`);
  await button(other, "Lessons").click();
  await other.getByLabel("Import progress").setInputFiles("package.json");
  await expect(other.getByRole("dialog")).toContainText("not a file of progress");
  await other.getByLabel("Import progress").setInputFiles(exported);
  await expect(row(other)).toContainText("1 of 3");
  await button(other, "Erase progress").click();
  await button(other, /^Press again/).click();
  await expect(row(other)).not.toContainText("1 of 3");
});

test("with storage full, a lesson goes on and says that progress is not kept", async ({ page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await solveFirstQuestion(page);
  await expect(sidebar(page)).toContainText("This browser is not keeping your progress");
  await button(page, "Lessons").click();
  expect(readFileSync(await downloaded(page, "Export progress"), "utf8")).toContain('"right": true');
});
