// Takes a picture of dist/, and prints what the console said meanwhile.

import { parseArgs } from "node:util";
import { chromium, type Page } from "@playwright/test";
import { chromiumOptions } from "./chromium";
import { Host } from "./host";
import { axeFindings, visit } from "./page";

const USAGE = `npm run shot -- FRAGMENT PNG [--dark] [--phone] [--tour] [--axe] [ACTION]...
Actions, done in order: --click NAME, --hover SELECTOR, --press KEY, --type TEXT, --open FILE, --await TEXT,
--theme dark|light, --size WIDTHxHEIGHT, and --shot PNG for one more picture`;

const ACTIONS: Record<string, (page: Page, value: string) => Promise<unknown>> = {
  click: (page, name) => {
    const roles = ["button", "tab", "menuitem", "link", "textbox", "checkbox"] as const;
    const controls = roles.map((role) => page.getByRole(role, { name, exact: true }));
    return controls
      .reduce((all, control) => all.or(control))
      .first()
      .click();
  },
  hover: (page, selector) => page.locator(selector).first().hover(),
  press: (page, key) => page.keyboard.press(key),
  type: (page, text) => page.keyboard.type(text),
  open: (page, file) => page.getByLabel("Open", { exact: true }).setInputFiles(file),
  await: (page, text) => page.getByText(text).first().waitFor(),
  theme: (page, name) => page.emulateMedia({ colorScheme: name === "dark" ? "dark" : "light" }),
  size: (page, size) => {
    const [width = 1280, height = 720] = size.split("x").map(Number);
    return page.setViewportSize({ width, height });
  },
  shot: (page, path) => page.screenshot({ path, fullPage: true, animations: "disabled" }),
};

const flag = { type: "boolean" } as const;
const actions = Object.fromEntries(Object.keys(ACTIONS).map((name) => [name, { type: "string" } as const]));
const { values, positionals, tokens } = parseArgs({
  options: { dark: flag, phone: flag, tour: flag, axe: flag, ...actions },
  allowPositionals: true,
  tokens: true,
});
const [fragment, picture] = positionals;
if (fragment === undefined || !picture) throw new Error(USAGE);

const host = await Host.start();
const browser = await chromium.launch(chromiumOptions);
try {
  const context = await browser.newContext({
    viewport: values.phone ? { width: 390, height: 844 } : { width: 1280, height: 720 },
    colorScheme: values.dark ? "dark" : "light",
    serviceWorkers: "block",
  });
  if (!values.tour) await context.addInitScript("try { localStorage['cardlab.tour-seen'] = 1 } catch {}");
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  page.on("console", (message) => message.type() !== "warning" && console.log(message.text().slice(0, 1500)));
  page.on("pageerror", (error) => console.log(error.message));
  try {
    await (fragment.startsWith("docs/") ? page.goto(host.url + fragment) : visit(page, host.url + fragment));
    for (const token of tokens) {
      if (token.kind === "option") await ACTIONS[token.name]?.(page, token.value ?? "");
    }
  } finally {
    await ACTIONS.shot?.(page, picture);
  }
  if (values.axe) console.log((await axeFindings(page)).join("\n") || "No axe-core findings.");
} finally {
  await browser.close();
  host.stop();
}
