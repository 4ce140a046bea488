// How each kind of question that asks for a change in the lab is answered by keyboard.

import type { Page } from "../support";
import { openTab, press, select, write } from "./keyboard";

type Work = (page: Page, answer: string) => Promise<void>;

function control(page: Page, role: "button" | "textbox" | "combobox" | "tab", name: string) {
  return page.locator(".lab").getByRole(role, { name, exact: true }).first();
}

/** The first string that stands for a key in TOML that the engine wrote. */
function valueOf(toml: string, key: string): string {
  return new RegExp(`\\b${key} = \\[?\\s*"([^"]*)"`).exec(toml)?.[1] ?? "";
}

const rewriteMethod: Work = async (page, assembly) => {
  if (await control(page, "button", "Edit").count()) await press(control(page, "button", "Edit"));
  await write(control(page, "textbox", "Assembly"), assembly);
};

const tamper: Work = async (page, changes) => {
  for (const change of changes.split(/(?=\blabel = )/).slice(1)) {
    await select(control(page, "combobox", "Label"), valueOf(change, "label"));
    await select(control(page, "combobox", "Cell"), valueOf(change, "cell"));
    await select(control(page, "combobox", "Claim"), valueOf(change, "claim").replace(/^top$/, "⊤"));
  }
};

export const WORK: Record<string, Work> = {
  mend: rewriteMethod,
  "get-rejected": rewriteMethod,
  "under-budget": async (page, choices) => {
    await select(control(page, "combobox", "Policy 1"), valueOf(choices, "policies"));
    const score = valueOf(choices, "score");
    if (score) await write(control(page, "textbox", "Score"), score);
  },
  cheat: tamper,
  "get-refused": tamper,
  "mend-program": (page, source) => write(control(page, "textbox", "FACADE source"), source),
  "write-contract": async (page, contract) => {
    await press(control(page, "button", "Contract of ePurse"));
    await openTab(control(page, "tab", "Text"));
    await write(control(page, "textbox", "Contract"), contract);
    await press(control(page, "button", "Close"));
  },
  "break-in": async (page, script) => {
    await openTab(control(page, "tab", "Script"));
    await write(control(page, "textbox", "Script"), script);
  },
  "close-hole": async (page, automaton) => {
    await press(control(page, "button", "Edit card"));
    await openTab(control(page, "tab", "Text"));
    const editor = control(page, "textbox", "Card as text");
    const [card] = (await editor.inputValue()).split("[state.");
    await write(editor, card + automaton.slice(automaton.indexOf("[state.")));
  },
};
