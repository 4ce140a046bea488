// A step of the Contracts lab on a card that fills up with 100 applets of 32 services each.

import { expect, measureSteps, test, visit } from "./support";

const APPLETS = 100;
const SERVICES = Array.from({ length: 32 }, (_, method) => method);

/** Each applet calls every service of the one before it, and allows the one after it. */
function applet(number: number): string {
  const clients = number + 1 < APPLETS ? `"A${number + 1}"` : "";
  const calls = number > 0 ? SERVICES.map((method) => `"A${number - 1}.s${method}"`) : [];
  return `[contract.A${number}]
    aid = "F04A4356${number.toString(16).padStart(2, "0")}01"
    provides = { ${SERVICES.map((method) => `s${method} = [0, ${method}]`).join(", ")} }
    allows = { ${SERVICES.map((method) => `s${method} = [${clients}]`).join(", ")} }
    calls = [${calls.join(", ")}]
    needs = [${calls.slice(0, 1).join("")}]`;
}

test("a step on a card of 100 applets", async ({ page }) => {
  const numbers = Array.from({ length: APPLETS }, (_, number) => number);
  const steps = JSON.stringify(numbers.map((number) => `install A${number}`));
  const text = ["format = 1", 'lab = "contracts"', `steps = ${steps}`, ...numbers.map(applet)].join("\n");
  await visit(page, "#example=contracts-cycle");
  const file = { name: "large.toml", mimeType: "text/plain", buffer: Buffer.from(text) };
  await page.getByLabel("Open", { exact: true }).setInputFiles(file);
  await expect(page.getByRole("status")).toContainText("100 applets on the shelf");
  await measureSteps(page, "contracts, 100 applets of 32 services");
});
