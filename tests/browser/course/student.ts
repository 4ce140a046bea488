// A student who does a lesson by keyboard, with the answers that the engine finds.

import { readFileSync } from "node:fs";
import type { Locator } from "@playwright/test";
import { expect, type Page } from "../support";
import { choose, press, select, write } from "./keyboard";
import { run } from "./programs";
import { WORK } from "./work";

export interface Solution {
  id: string;
  kind: string;
  answer: string;
}

export function solutions(lesson: string, student: string): Solution[] {
  const found: (Omit<Solution, "answer"> & { answer: string | null })[] = JSON.parse(
    run("solutions", lesson, student),
  );
  const stored = (id: string) => readFileSync(`core/tests/course/solutions/${lesson}.${id}.txt`, "utf8");
  return found.map((solution) => ({ ...solution, answer: solution.answer ?? stored(solution.id) }));
}

export function sidebar(page: Page): Locator {
  return page.locator("section.course");
}

export function button(scope: Page | Locator, name: string | RegExp): Locator {
  return scope.getByRole("button", { name, exact: true });
}

/** Turns pages until a question or the last page shows. A pane that a note points at has to be in sight. */
export async function turn(page: Page): Promise<void> {
  const dots = sidebar(page).getByRole("img", { name: /^Page \d/ });
  do {
    const before = await dots.getAttribute("aria-label");
    await press(button(sidebar(page), "Next page"));
    await expect(dots).not.toHaveAttribute("aria-label", before ?? "");
    if (await sidebar(page).locator(".pointer").count())
      await expect(page.locator("[data-pointed]")).toBeVisible();
  } while (await sidebar(page).locator(".note").isVisible());
  await expect(sidebar(page).locator(".sheet")).toBeFocused();
}

export async function giveName(scope: Locator, student: string): Promise<void> {
  const field = scope.getByRole("textbox", { name: "Your name or student number" });
  if ((await field.count()) === 0 || (await field.inputValue()) === student) return;
  await write(field, student);
  await scope.page().keyboard.press("Enter");
}

/** Fills in the question on screen, rightly or wrongly, and has it checked. */
export async function answer(page: Page, { kind, answer }: Solution, rightly: boolean): Promise<void> {
  const form = sidebar(page).locator("form.exercise");
  const [choices, cells] = [form.getByRole("radiogroup"), form.getByRole("combobox")];
  if (await choices.count()) {
    const values = await form
      .getByRole("radio")
      .evaluateAll((all: HTMLInputElement[]) => all.map((it) => it.value));
    const wanted = [...values.keys()].filter((index) => (values[index] === answer) === rightly);
    // A question may have more right choices than the one that the engine gives.
    for (const index of wanted) {
      await choose(choices, index);
      await press(button(sidebar(page), /^Check/));
      if ((await form.locator(".feedback").textContent())?.startsWith("Not yet")) break;
    }
  } else if (await cells.count()) {
    const options = (await cells.first().locator("option").allTextContents()).slice(1);
    for (const [index, cell] of answer.trimEnd().split("\n").entries()) {
      await select(cells.nth(index), rightly || index > 0 ? cell : (options.find((it) => it !== cell) ?? ""));
    }
  } else if (await form.getByRole("textbox").count()) {
    await write(form.getByRole("textbox"), rightly ? answer.trim() : "31337");
  } else if (rightly) {
    const work = WORK[kind];
    if (work === undefined) throw new Error(`work.ts does not say how to answer a question of kind ${kind}`);
    await work(page, answer);
  }
  if (!(await choices.count())) await press(button(sidebar(page), /^Check/));
  await expect(form.locator(".feedback")).toContainText(rightly ? /^Right/ : /^Not yet.{10}/);
}
