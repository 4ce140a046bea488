// Every lesson, from its first note to its last page, with nothing but the keyboard.

import { catalog, expect, expectAccessible, LABS, test, visit } from "../support";
import { answer, giveName, sidebar, solutions, turn } from "./student";

const STUDENT = "s1";

/** The kinds of question whose forms axe-core has seen. */
const examined = new Set<string>();

for (const lesson of LABS.flatMap(catalog).filter((id) => id.includes("-lesson-"))) {
  test(`${lesson} can be done by keyboard`, async ({ page }) => {
    await visit(page, `#example=${lesson}`);
    for (const [index, solution] of solutions(lesson, STUDENT).entries()) {
      await turn(page);
      await expect(sidebar(page)).toContainText(`Question ${index + 1} of`);
      await giveName(sidebar(page), STUDENT);
      await answer(page, solution, false);
      if (!examined.has(solution.kind)) await expectAccessible(page);
      examined.add(solution.kind);
      await answer(page, solution, true);
    }
    await turn(page);
    await expect(sidebar(page)).toContainText("You have solved every question.");
  });
}
