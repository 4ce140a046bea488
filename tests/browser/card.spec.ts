// The Card lab: stepping, the terminal, scripts and links.

import { readFile } from "node:fs/promises";
import { answers, button, currentState, longScript, openText, pane, prompt, send } from "./support/card";
import { expect, expectAccessible, test, typeInto, visit } from "./support";

test("each step moves the automaton, the memory and the decision, and Back undoes it", async ({ page }) => {
  await visit(page, "#example=card-pin-file");
  await expect(currentState(page)).toHaveText("idle");
  await expect(answers(page)).toHaveCount(0);

  await page.keyboard.press("ArrowRight");
  await expect(currentState(page)).toHaveText("locked");
  await expect(page.locator(".graph-edge.lit.tone-good")).toHaveText("aid ✓");
  await expect(page.locator(".graph-token")).toBeAttached();
  await expect(page.locator(".card-file[aria-current]")).toContainText("purse");
  const fields = pane(page, "decision").locator(".card-field");
  await expect(fields).toHaveText([
    /CLA00/,
    /INSA4SELECT/,
    /P104by AID/,
    /P200/,
    /Lc05/,
    /AIDF0 4A 43 56 01/,
    /SW90 00/,
  ]);
  await expect(pane(page, "decision")).toContainText(/CLA.class.*AID.application identifier.*SW.status word/);
  await expect(page.locator(".card-questions [data-spoken]")).toContainText("selects 5000");

  await button(page, "Step").click();
  await expect(page.locator(".card-questions li")).toHaveText([
    /No\. locked allows only/,
    /Not tested/,
    /Nothing/,
  ]);
  await expect(page.locator(".card-questions [data-spoken]")).toContainText("locked allows only");
  await expect(page.locator(".graph-edge.lit")).toHaveCount(0);

  await page.getByRole("slider", { name: "Timeline" }).fill("6");
  await expect(page.locator(".card-hex mark")).toHaveText(["03", "98"]);
  await expect(page.locator(".card-questions li").nth(1)).toContainText("offset 2 + length 2 ≤ 4");
  await button(page, "Back").click();
  await expect(page.locator(".card-hex mark")).toHaveText(["00", "00", "04", "D2"]);
  await expectAccessible(page);
});

test("typed commands reach the card, in words and in hexadecimal", async ({ page }) => {
  await visit(page, "#example=card-pin-file");
  await send(
    page,
    "select F04A435601",
    "00 20 00 00 04 31 32 33 34",
    "SELECT 5001",
    "read 2 2",
    "80 CA 00 00 00",
  );
  await expect(answers(page)).toHaveText([
    "9000 ack",
    "9000 ack",
    "9000 ack",
    "04D29000 ack",
    "6E00 unknown_cla",
  ]);
  await expect(page.locator(".card-field.tone-bad")).toContainText("CLA80");

  await send(page, "read 0 x");
  await expect(pane(page, "terminal").getByRole("alert")).toContainText("Column 8: A length is a number");
  await expect(prompt(page)).toHaveValue("read 0 x");
  await expect(answers(page)).toHaveCount(5);
  await expectAccessible(page);
});

test("a command acts on the step on screen, and Undo restores the rest", async ({ page }) => {
  await visit(page, "#example=card-pin-file&step=1");
  await expect(page.locator(".card-advice")).toHaveText("Sending drops 6 later commands.");
  await button(page, "Wrong PIN").click();
  await expect(page.locator(".card-command")).toHaveText(["select F04A435601", "verify 0000"]);
  await expect(page.locator(".graph-edge.lit.tone-warn")).toContainText("verify ✗");
  await page.keyboard.press("Control+z");
  await expect(page.locator(".card-command")).toHaveCount(7);
});

test("the buttons block the card, and a reset does not help", async ({ page }) => {
  await visit(page, "#example=card-pin-file");
  await button(page, "Select").click();
  await page.getByRole("menuitem", { name: /select F04A435601/ }).click();
  for (const name of ["Wrong PIN", "Wrong PIN", "Wrong PIN", "Right PIN", "Reset"])
    await button(page, name).click();
  await expect(answers(page)).toHaveText([/9000/, /63C2/, /63C1/, /63C0/, /6983/, /9000/]);
  await expect(page.getByRole("group", { name: "Error counter" })).toHaveText(/Errors 3 of 3.*blocked/);
  await expect(currentState(page)).toContainText("idle");
});

test("the prompt completes with Tab and recalls with the arrows", async ({ page }) => {
  await visit(page, "#example=card-pin-file&step=3");
  await prompt(page).pressSequentially("sel");
  await expect(page.getByRole("option", { name: /^select/ })).toHaveText([/5001/, /5002/, /F04A435601/]);
  await expectAccessible(page);
  for (const key of ["ArrowDown", "ArrowDown", "Tab"]) await page.keyboard.press(key);
  await expect(prompt(page)).toHaveValue("select 5002");
  await expect(page.locator(".card-advice")).toHaveText("00 A4 00 00 02 50 02");
  await page.keyboard.press("Enter");

  await page.keyboard.type("12");
  const recalled = { ArrowUp: ["select 5002", "verify 1234"], ArrowDown: ["select 5002", "12"] };
  for (const [key, texts] of Object.entries(recalled)) {
    for (const text of texts) {
      await page.keyboard.press(key);
      await expect(prompt(page)).toHaveValue(text);
    }
  }
  await page.keyboard.press("Tab");
  await expect(button(page, "Send"), "with nothing to complete, Tab moves on").toBeFocused();
});

test("pasted lines are sent as a script", async ({ page }) => {
  await visit(page, "#example=card-pin-file");
  await prompt(page).evaluate((input) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", "00A4040005F04A435601\r\n002000000431323334\r\n");
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await expect(currentState(page)).toHaveText("open");
});

test("the script runs up to an unreadable line, and its first failure is explained", async ({ page }) => {
  await visit(page, "#example=card-pin-file");
  await page.getByRole("tab", { name: "Script" }).click();
  await typeInto(page, "Script", "select F04A435601\nverfy 1234");
  await expect(page.getByRole("status")).toContainText("unreadable at line 2, column 1");
  await expect(pane(page, "terminal")).toContainText("Did you mean verify?");
  await expect(page.getByRole("slider", { name: "Timeline" })).toHaveAttribute("max", "1");

  await typeInto(page, "Script", "select F04A435601\nverify 1243 => 9000\nselect 5001\nread 0 4");
  await expect(page.getByRole("status")).toContainText("1 unexpected answer");
  await button(page, "First failure: step 2").click();
  await expect(page.locator(".card-remarks")).toContainText("the PIN is wrong. 2 later failures may follow");
});

test("the transcript reads back as a script that expects the same answers", async ({ page }) => {
  await visit(page, "#example=card-blocking");
  const saving = page.waitForEvent("download");
  await button(page, "Export the transcript").click();
  const transcript = await readFile(await (await saving).path());
  expect(transcript.toString()).toContain("> 00 20 00 00 04 30 30 30 30  # verify 0000\n< 63 C2");

  await openText(page, "session.txt", transcript);
  await expect(page.getByRole("status")).toContainText("7 commands, answered as expected");
  await visit(page, "#example=card-published-verify");
  await openText(page, "session.txt", transcript);
  await expect(page.getByRole("status")).toContainText("unexpected answers");
});

test("a script that Windows saved opens, and a binary file is refused", async ({ page }) => {
  await visit(page, "#example=card-pin-file");
  const script = "\uFEFFpowerup;\r\n0x00 0xA4 0x04 0x00 5 0xF0 0x4A 0x43 0x56 0x01 0x7F;\r\n";
  await openText(page, "demo.scr", Buffer.from(script, "utf16le"));
  await expect(page.getByRole("status")).toContainText("read as apdutool");
  await openText(page, "photo.png", Buffer.from([0x89, 0x50, 0, 0, 0, 0xff, 0xd8, 1, 0]));
  await expect(page.locator(".notice")).toContainText("photo.png is binary data");
  await expect(page.locator(".card-command")).toHaveText(["reset", "select F04A435601"]);
});

test("a link and a reload keep the typed script and the step", async ({ page, freshPage }) => {
  await visit(page, "#example=card-hole&step=1");
  await send(page, "verify 0000", "verify 1234");
  await button(page, "Back").click();
  await button(page, "Share").click();
  await expect(page).toHaveURL(/#s=.*step=2/);
  const other = await freshPage();
  await visit(other, page.url());
  await page.reload();
  for (const each of [page, other]) {
    await expect(currentState(each)).toHaveText("retry");
    await expect(each.locator(".card-command")).toHaveText([/select/, "verify 0000", "verify 1234"]);
  }
});

test("a script of 100,000 commands draws only the rows in view", async ({ page }) => {
  test.slow();
  await visit(page, "#example=card-pin-file");
  await openText(page, "long.txt", longScript(100_000));
  await page.getByRole("slider", { name: "Timeline" }).fill("65539", { timeout: 60_000 });
  await expect(page.locator(".card-hex mark")).toHaveText(["00", "00", "FF", "FF"]);
  await expect(page.locator(".card-exchange[aria-current]")).toBeInViewport();
  expect(await page.locator(".card-exchange").count()).toBeLessThan(40);
});

test("a long script is edited as text, and no key is lost on leaving it", async ({ page }) => {
  await visit(page, "#example=card-pin-file");
  await openText(page, "long.txt", longScript(7_000));
  await page.getByRole("tab", { name: "Script" }).click();
  await page.getByRole("textbox", { name: "Script" }).focus();
  await expect(page.locator(".cm-content")).toBeFocused();
  await page.keyboard.press("Control+Home");
  await page.keyboard.type("reset\n");
  await page.getByRole("tab", { name: "Log" }).click();
  await expect(page.getByRole("status")).toContainText("7001 commands");
  await expect(page.locator(".card-command").first()).toHaveText("reset");
});
