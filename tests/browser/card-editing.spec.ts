// The Card lab: editing the card, and what the model checker makes of it.

import { readFile } from "node:fs/promises";
import { answers, button, currentState, denseCard, openText, pane, prompt, send } from "./support/card";
import { expect, expectAccessible, test, typeInto, visit, type Page } from "./support";

async function edit(page: Page, tab: string): Promise<void> {
  if ((await pane(page, "editor").count()) === 0) await button(page, "Edit card").click();
  await page.getByRole("tab", { name: tab }).click();
}

test("a counterexample plays on the card, and one edge closes the hole", async ({ page }) => {
  await visit(page, "#example=card-hole");
  await expect(page.getByRole("status")).toContainText("2 properties broken");
  await button(page, "Run it").first().click();
  await expect(page.locator(".sentence")).toContainText("the right PIN has not been given", {
    timeout: 20_000,
  });
  await expect(answers(page).last()).toHaveText(/000004D2.*9000.*violation/);
  await expectAccessible(page);

  await edit(page, "States");
  await page.locator(".graph-node", { hasText: "retry" }).click();
  await page.getByLabel("select_aid fail edge").selectOption("retry");
  await expect(page.getByRole("status")).toContainText("All properties hold");
  await expect(page.locator(".sentence")).toContainText("State retry does not allow read_binary");
  await expectAccessible(page);
  await button(page, "Close the editor").click();
  await expect(button(page, "Edit card")).toBeFocused();
});

test("the checker finds that the published VERIFY lets a wrong PIN in", async ({ page }) => {
  await visit(page, "#example=card-pin-file");
  await edit(page, "PIN");
  await page.getByLabel("VERIFY", { exact: true }).selectOption({ index: 1 });
  await expect(button(page, "Run it").first()).toHaveAttribute("title", /verify 0000\nselect 5001\nread 0 4/);
  await page.getByLabel("VERIFY", { exact: true }).selectOption({ index: 0 });
  await page.getByLabel("Planted flaw").selectOption("a selection clears the counter");
  await expect(page.locator(".card-broken")).toHaveText([/At most 3 wrong PINs/]);
  await expectAccessible(page);
});

test("a new state is unreachable, then a dead end, and its name stays text", async ({ page }) => {
  await visit(page, "#example=card-pin-file");
  await edit(page, "States");
  await button(page, "Add state").click();
  await page.getByLabel("Name").fill("open");
  await expect(pane(page, "editor").getByRole("alert")).toHaveText("Another state is called open.");
  await page.getByLabel("Name").fill("<b>trap");
  await expect(page.locator(".card-broken")).toContainText("No script reaches <b>trap.");
  await page.getByLabel("State", { exact: true }).selectOption("locked");
  await page.getByLabel("verify fail edge").selectOption("<b>trap");
  await expect(page.locator(".graph-node", { hasText: "<b>trap" })).toContainText("dead end");
  await page.getByLabel("State", { exact: true }).selectOption("<b>trap");
  await button(page, "Remove this state").click();
  await expect(page.getByRole("status")).toContainText("All properties hold");
});

test("files and the PIN are edited in forms that refuse what the paper forbids", async ({ page }) => {
  await visit(page, "#example=card-pin-file&step=3");
  await edit(page, "Files");
  await button(page, "Add file").click();
  await page.getByLabel("Path").fill("3F00/5000/5001");
  await page.getByLabel("Data, in hexadecimal").fill("CAFE");
  await expect(pane(page, "editor").getByRole("alert")).toContainText(
    "already holds a file with the FID 5001",
  );
  await expect(page.getByLabel("Path")).toHaveValue("3F00/5000/5001");
  await page.getByLabel("Path").fill("3F00/5000/7777");
  await page.getByLabel("Size").fill("3");
  await expectAccessible(page);
  await button(page, "Close the editor").click();
  await send(page, "select 7777", "read");
  await expect(answers(page).last()).toHaveText("CAFE009000 ack");

  await edit(page, "PIN");
  await page.getByRole("textbox", { name: "PIN" }).fill("9999");
  await expect(currentState(page)).toHaveText("locked");
});

test("the text is checked as it is typed, and a fault loses nothing", async ({ page }) => {
  await visit(page, "#example=card-pin-file");
  await edit(page, "Text");
  const card =
    'pin = "1"\nfiles = [{ path = "3F00/0001", data = "01" }]\n[state.a]\nselect_child = ["a", "a"]\n';
  await typeInto(page, "Card as text", `${card}read_binary = ["a", "b"] # mine`);
  await expect(pane(page, "editor")).toContainText("line 5, column 21: No state is called b.");
  await edit(page, "PIN");
  await edit(page, "Text");
  await expect(pane(page, "editor")).toContainText("# mine");
  await typeInto(page, "Card as text", `${card}read_binary = ["a", "a"]`);
  await expect(page.locator(".card-broken")).toContainText("0001 can be read with no PIN.");
  await expect(currentState(page)).toHaveText("a");
});

test("a large card is checked in the worker", async ({ page }) => {
  test.slow();
  await visit(page, "#example=card-pin-file");
  const worker = page.waitForEvent("worker");
  await openText(page, "large.toml", denseCard(6, 10, 100));
  await worker;
  await expect(page.getByRole("status")).toContainText("2 properties broken", { timeout: 60_000 });
  await expect(pane(page, "properties")).toContainText("all that any script can reach");
});

test("a lesson locks parts of the lab and hides the counterexamples", async ({ page }) => {
  await visit(page, "#example=card-pin-file");
  await openText(
    page,
    "exam.toml",
    `${denseCard(2, 1)}\n[view]\nlocked = ["script", "pin", "counterexamples"]`,
  );
  await expect(page.locator(".card-broken")).toHaveCount(2);
  await expect(button(page, "Run it")).toHaveCount(0);
  await expect(prompt(page)).toBeDisabled();
  await edit(page, "PIN");
  await expect(page.getByLabel("Planted flaw")).toBeDisabled();
  await edit(page, "States");
  await expect(button(page, "Add state")).toBeEnabled();
});

test("a tangled automaton shows the states near the current one, or all", async ({ page }) => {
  await visit(page, "#example=card-pin-file");
  await openText(page, "tangle.toml", denseCard(30, 1));
  await expect(page.locator(".graph-title")).toHaveText(["s0", "s1", "s2", "s3", "s4", "s5"]);
  await send(page, "verify 1234", "verify 1234");
  await expect(currentState(page)).toHaveText("s10");
  await expect(page.locator(".graph-edge.lit")).toHaveText("verify ✓");
  await edit(page, "States");
  await page.locator(".graph-node", { hasText: "s11" }).press("Enter");
  await expect(page.getByLabel("Name")).toHaveValue("s11");
  await page.getByLabel("Nearby only").uncheck();
  const saving = page.waitForEvent("download");
  await pane(page, "automaton").getByRole("button", { name: "Save as a picture" }).click();
  await page.getByRole("menuitem", { name: "SVG" }).click();
  const picture = await readFile(await (await saving).path(), "utf8");
  expect(picture.match(/>s\d+</g)).toHaveLength(30);
});

test("a student breaks in by hand, and the lesson checks it", async ({ page }) => {
  await visit(page, "#example=card-lesson-wrong-pin&step=4");
  await button(page, "Next page").click();
  await expect(page.locator(".card-command")).toHaveCount(0);
  await expect(button(page, "Run it")).toHaveCount(0);
  await send(page, "select F04A435601", "verify 1234", "select 5001", "read");
  await button(page, "Check my work").click();
  await expect(page.locator(".feedback")).toContainText("which a thief does not have");
  await send(page, "reset", "select F04A435601", "verify 7", "select 5002", "read");
  await button(page, "Check my work").click();
  await expect(page.locator(".feedback")).toContainText("Step 9 does it");
});
