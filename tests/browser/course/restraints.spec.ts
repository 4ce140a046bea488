// Names and variants, lessons that hold answers and marks back, and questions that are out of reach.

import { expect, expectAccessible, type Page, test, visit } from "../support";
import { run } from "./programs";
import { button, giveName, sidebar, turn } from "./student";

const CARD = `lab = "card"
title = "Week 3"
pin = "1234"
initial = "locked"
script = "verify 1234\\nselect 5001\\nread 0 2\\nread 0 1\\nselect 5002"
files = [{ path = "3F00/5001", data = "01" }]
state.locked = { verify = ["open", "locked"] }
state.open = { select_child = ["open", "open"], read_binary = ["open", "open"] }
notes = [{ text = "At the start" }, { step = 1, text = "After the PIN" }, { step = 4, text = "After the read" }]
`;
const PREDICTION = `{ kind = "predict-state", step = 3 }`;
const LESSON = "#file=lesson.toml&lab=card";

function timeline(page: Page) {
  return page.getByRole("slider", { name: "Timeline" });
}

async function choose(page: Page, state: string, action: string): Promise<void> {
  await page.getByRole("radio", { name: state }).check();
  await button(sidebar(page), action).click();
}

async function gradeOfLink(page: Page) {
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  return JSON.parse(run("cardlab", "grade", "--json", link, link));
}

test("no route takes the timeline past an open question", async ({ page, host }) => {
  host.extraFiles.set("lesson.toml", `${CARD}view.stop_at_questions = true\nquestions = [${PREDICTION}]`);
  await visit(page, `${LESSON}&step=5`);
  await expect(timeline(page)).toHaveValue("2");
  await expect(page.getByText("stops the timeline here until you have done question 1")).toBeVisible();
  await expect(button(page, "Predict")).toHaveCount(0);
  await expectAccessible(page);

  const routes = [
    () => page.keyboard.press("End"),
    () => page.keyboard.press("f"),
    () => page.locator(".card-exchange").last().click(),
    () => timeline(page).fill("5"),
    () => button(page, "Play").click(),
    () => page.evaluate((link) => (location.hash = link), `${LESSON}&step=4`),
  ];
  for (const route of routes) {
    await button(page, "Go to the start").click();
    await expect(timeline(page)).toHaveValue("0");
    await route();
    await expect(timeline(page)).toHaveValue("2");
  }
  await button(page, "Step").click({ force: true });
  await timeline(page).fill("5");
  await button(page, "Go to question 1").click();
  await button(page, "Next page").click({ force: true });
  await choose(page, "locked", "Check");
  await page.locator(".card-exchange").last().click();
  await expect(sidebar(page)).toContainText("Not yet");
  await expect(timeline(page)).toHaveValue("2");

  await choose(page, "open", "Check");
  await expect(timeline(page)).toHaveValue("3");
  await visit(page, `${LESSON}&step=5`);
  await expect(timeline(page)).toHaveValue("5");
});

test("answers get no mark until they are handed in, and are final then", async ({ page, host }) => {
  host.extraFiles.set("lesson.toml", `${CARD}view.marks_after_hand_in = true\nquestions = [${PREDICTION}]`);
  await visit(page, LESSON);
  await turn(page);
  for (const state of ["open", "locked"]) {
    await choose(page, state, "Save answer");
    await expect(sidebar(page).locator(".feedback")).toContainText(/^Saved/);
    await expect(timeline(page)).toHaveValue("2");
  }
  await turn(page);
  await expect(button(page, /^Question 1/)).toContainText("Saved");
  await button(page, "Hand in…").click();
  await giveName(page.getByRole("dialog"), "s1");
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveCount(0);
  await button(page, "Hand in and see the marks").click();
  expect(await gradeOfLink(page)).toMatchObject({ score: 0, tries: 2, warnings: [] });
  await page.keyboard.press("Escape");
  await button(page, /^Question 1/).click();
  await expect(sidebar(page).locator(".feedback")).toContainText(/^Wrong/);
  await expect(page.getByRole("radio", { name: "open" })).toBeDisabled();
});

test("with both, a student's variant stops the timeline until any answer is given, for good", async ({
  page,
  host,
}) => {
  const view = "view = { stop_at_questions = true, marks_after_hand_in = true }";
  const varied = `{ kind = "predict-state", step = 3, vary = true }`;
  host.extraFiles.set("lesson.toml", `${CARD}${view}\nquestions = [${varied}]`);
  await visit(page, LESSON);
  await turn(page);
  await giveName(sidebar(page), "s1");
  await button(page, "Go to the start").click();
  await button(page, "Go to the end").click();
  await expect(timeline(page)).toHaveValue("2");
  await choose(page, "locked", "Save as final");
  await expect(button(page, "Next page")).toBeFocused();
  await expect(page.getByRole("radio", { name: "open" })).toBeDisabled();
  await expect(sidebar(page).locator(".feedback")).toContainText(/^Saved/);
  await button(page, "Step").click();
  await expect(timeline(page)).toHaveValue("3");
});

test("a question that varies asks for a name, and its answer outlasts another name", async ({
  page,
  host,
}) => {
  const question = `{ kind = "write-apdu", command = "select 5001", vary = true }`;
  host.extraFiles.set("lesson.toml", `${CARD}questions = [${question}]`);
  await visit(page, LESSON);
  await turn(page);
  await expect(page.getByRole("textbox", { name: "Your answer" })).toHaveCount(0);
  await giveName(sidebar(page), "?!");
  await expect(sidebar(page).getByRole("alert")).toContainText("letter or digit");
  await expectAccessible(page);
  await giveName(sidebar(page), "s1");
  const file = (await sidebar(page).locator(".exercise code").textContent())?.slice(-4);
  await page.getByRole("textbox", { name: "Your answer" }).fill(`00 A4 00 00 02 ${file}`);
  await page.keyboard.press("Enter");
  await turn(page);
  await button(page, "Hand in…").click();
  await giveName(page.getByRole("dialog"), "s2");
  await expect(page.getByRole("dialog")).toContainText("answered under the name “s1”");
  await expect(sidebar(page)).toContainText("You have solved every question.");
  const questions = [{ other_variant: { answered_as: "s1" } }];
  expect(await gradeOfLink(page)).toMatchObject({ student: "s2", score: 1, questions });
});

test("a lesson with a question out of reach opens, and is published once it is mended", async ({
  page,
  host,
}) => {
  const questions = `questions = [${PREDICTION}, { kind = "break-in" }]`;
  host.extraFiles.set("lesson.toml", `${CARD}view.locked = ["script"]\n${questions}`);
  await visit(page, LESSON);
  await turn(page);
  await turn(page);
  await expect(sidebar(page)).toContainText("question-out-of-reach");

  await visit(page, LESSON);
  await button(page, "More").click();
  await page.getByRole("menuitem", { name: "Write a lesson" }).click();
  await page.getByRole("tab", { name: "View" }).click();
  await page.getByRole("checkbox", { name: "The timeline does not pass an open question" }).check();
  await button(page, "Go to the end").click();
  await expect(timeline(page)).toHaveValue("5");
  await button(page, "Preview as a student").click();
  await button(page, "Go to the end").click();
  await expect(timeline(page)).toHaveValue("2");
  await button(page, "End preview").click();
  await expect(timeline(page)).toHaveValue("5");

  await button(page, "Publish…").click();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("Take script out of view.locked.");
  await expect(dialog.getByRole("textbox", { name: "Link" })).toHaveCount(0);
  await expectAccessible(page);
  await button(dialog, "Unlock it").click();
  const link = await dialog.getByRole("textbox", { name: "Link" }).inputValue();
  expect(run("cardlab", "examples", link)).toContain("stop_at_questions = true");
});

for (const [kind, questions] of [
  ["with questions", `questions = [${PREDICTION}]`],
  ["of notes alone", ""],
]) {
  test(`a lesson ${kind} does not go on to a note after another command than its own`, async ({
    page,
    host,
  }) => {
    host.extraFiles.set("lesson.toml", CARD + questions);
    await visit(page, LESSON);
    const send = async (command: string) => {
      await page.getByRole("combobox", { name: "Command" }).fill(command);
      await button(page, "Send").click();
      await expect(timeline(page)).toHaveValue("1");
    };
    await send("verify 0000");
    await expect(sidebar(page)).toContainText(/At the start.*the notes wait here/s);
    await button(page, "Next page").click();
    await expect(sidebar(page)).toContainText("After the PIN");
    await expect(page.locator(".card-exchange").first()).toContainText("verify 1234");

    await button(page, "Go to the start").click();
    await send("verify 1234");
    await expect(sidebar(page)).toContainText("After the PIN");
  });
}
