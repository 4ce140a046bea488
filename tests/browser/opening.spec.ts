// Files that are chosen or dropped.

import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { expect, test, visit } from "./support";
import {
  choose,
  downloaded,
  expectPosition,
  fragmentOf,
  notice,
  openFile,
  scenario,
  sendCommand,
  title,
} from "./support/frame";
import { drop } from "./support/page";

async function written(path: string, text: string): Promise<string> {
  const whole = test.info().outputPath(path);
  await mkdir(dirname(whole), { recursive: true });
  await writeFile(whole, text);
  return whole;
}

test("a downloaded scenario opens again, even after Notepad", async ({ page, freshPage, host }) => {
  await visit(page, "#example=card-blocking&step=1");
  await sendCommand(page);
  const [name, file] = await downloaded(page, () => choose(page, "More", "Download the scenario"));
  expect(name).toBe("blocking.toml");

  const other = await freshPage();
  await visit(other, `${host.url}#example=card-reset`);
  await openFile(
    other,
    "BLOCKING.TOML.txt",
    Buffer.from(`\uFEFF${String(file).replaceAll("\n", "\r\n")}`, "utf16le"),
  );
  await expect(title(other)).toHaveText("Blocking");
  await expectPosition(other, 0, 2);
});

test("a dropped file opens, and so does the scenario in a dropped folder", async ({ page }) => {
  await visit(page, "#example=card-blocking");
  await drop(page, [await written("one.toml", scenario("Dropped"))]);
  await expect(title(page)).toHaveText("Dropped");

  await written("week/.hidden/old.toml", scenario("Hidden"));
  await written("week/labs/lesson.toml", scenario("In a folder"));
  await drop(page, [dirname(await written("week/Cargo.toml", "[package]\n"))]);
  await expect(title(page)).toHaveText("In a folder");
});

test("a file that holds a link opens as that link", async ({ page, host }) => {
  await visit(page, "#example=card-blocking");
  await openFile(page, "answer.txt", `${host.url}${fragmentOf(scenario("Handed in"))}&step=2\n`);
  await expect(title(page)).toHaveText("Handed in");
  await expectPosition(page, 2, 3);
});

test("a scenario of another lab opens there, and Back returns", async ({ page }) => {
  await visit(page, "#example=card-blocking");
  const text = await readFile("core/labs/catalog/verify/verify-loop.toml", "utf8");
  await openFile(page, "verify.toml", text.replace(/^title = .*/m, 'title = "Elsewhere"'));
  await expect(title(page)).toHaveText("Elsewhere");
  await expect(page.locator("nav [aria-current=page]")).toHaveText("Verify");
  await page.goBack();
  await expect(title(page)).toHaveText("Blocking");
});

test("a faulty file is refused by name and line, and the work on screen stays", async ({ page }) => {
  await visit(page, "#example=card-blocking&step=2");
  await openFile(page, "broken.toml", scenario("Broken").replace('"1234"', '"1234'));
  await expect(notice(page)).toContainText("line 4");
  await expect(page.getByRole("status")).toContainText("Unreadable");
  await expect(title(page)).toHaveText("broken.toml");
  await expectPosition(page, 2, 7);
});

test("a title stays text", async ({ page }) => {
  const markup = '<img src="x"> & <b>bold</b>';
  await visit(page, fragmentOf(scenario(markup)));
  await expect(title(page)).toHaveText(markup);
  await expect(page).toHaveTitle(`${markup} · Card · Cardlab`);
});
