// CodeMirror puts its styles in a <style> element, which the page's security policy forbids.

import { StyleModule } from "style-mod";

/** Sends them to a constructed sheet instead, in a layer, so that editor.css wins over them. */
export function adoptStyles(): void {
  const sheet = new CSSStyleSheet();
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  const adopted = new Set<StyleModule>();
  StyleModule.mount = (_root, modules) => {
    const known = adopted.size;
    for (const module of [modules].flat()) adopted.add(module);
    if (adopted.size === known) return;
    const rules = [...adopted].map((module) => module.getRules());
    sheet.replaceSync(`@layer codemirror {${rules.join("\n")}}`);
  };
}
