// Colours, help and completion, each by asking the lab.

import { autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import {
  RangeSetBuilder,
  StateEffect,
  StateField,
  type EditorState,
  type Extension,
} from "@codemirror/state";
import {
  Decoration,
  EditorView,
  hoverTooltip,
  keymap,
  showTooltip,
  ViewPlugin,
  type DecorationSet,
  type Tooltip,
  type ViewUpdate,
} from "@codemirror/view";

/** See `EditorLab` in web/src/editor/codemirror.rs. `before` is the line up to the word. */
export interface Lab {
  change(text: string): void;
  /** The start, end and class of each coloured part of a line. */
  tokens(line: string): [number, number, string][];
  help(word: string, before: string, line: number): string | undefined;
  /** Labels and their details. */
  complete(word: string, before: string, line: number): [string, string][];
}

/** web/src/editor/syntax.rs has the same rule. */
const IN_WORD = /[\p{L}\p{N}_.$/]/u;

export function language(lab: Lab): Extension {
  return [
    colours(lab),
    hoverTooltip((view, position) => helpAt(view.state, position, lab), { hideOnChange: true }),
    helpByKey(lab),
    // Without a choice made, Enter after a whole word starts a new line.
    autocompletion({ override: [completions(lab)], icons: false, selectOnOpen: false }),
  ];
}

/** Text, with what stands in backticks set as code. */
export function richText(text: string): HTMLElement {
  const element = Object.assign(document.createElement("div"), { className: "editor-note" });
  for (const [index, part] of text.trim().split("`").entries()) {
    element.append(index % 2 ? Object.assign(document.createElement("code"), { textContent: part }) : part);
  }
  return element;
}

function colours(lab: Lab): Extension {
  const paint = (view: EditorView): DecorationSet => {
    const builder = new RangeSetBuilder<Decoration>();
    const { doc } = view.state;
    for (
      let number = doc.lineAt(view.viewport.from).number;
      number <= doc.lineAt(view.viewport.to).number;
      number++
    ) {
      const { from, text } = doc.line(number);
      for (const [start, end, name] of lab.tokens(text)) {
        builder.add(from + start, from + end, Decoration.mark({ class: name }));
      }
    }
    return builder.finish();
  };
  const create = (view: EditorView) => ({
    decorations: paint(view),
    update(update: ViewUpdate) {
      if (update.docChanged || update.viewportChanged) this.decorations = paint(update.view);
    },
  });
  return ViewPlugin.define(create, { decorations: (plugin) => plugin.decorations });
}

function wordAt(state: EditorState, position: number) {
  const line = state.doc.lineAt(position);
  let [start, end] = [position - line.from, position - line.from];
  while (IN_WORD.test(line.text[start - 1] ?? "")) start--;
  while (IN_WORD.test(line.text[end] ?? "")) end++;
  const [before, word] = [line.text.slice(0, start), line.text.slice(start, end)];
  return { from: line.from + start, to: line.from + end, before, word, line: line.number };
}

function helpAt(state: EditorState, position: number, lab: Lab): (Tooltip & { text: string }) | null {
  const { from, to, word, before, line } = wordAt(state, position);
  const text = word && lab.help(word, before, line);
  return text ? { text, pos: from, end: to, above: true, create: () => ({ dom: richText(text) }) } : null;
}

/** F1 shows, and reads aloud, what hovering would. */
function helpByKey(lab: Lab): Extension {
  const open = StateEffect.define<Tooltip | null>();
  const field = StateField.define<Tooltip | null>({
    create: () => null,
    update(tooltip, { effects, docChanged, selection }) {
      const opened = effects.find((effect) => effect.is(open));
      if (opened) return opened.value;
      return docChanged || selection ? null : tooltip;
    },
    provide: (self) => showTooltip.from(self),
  });
  const show = (view: EditorView) => {
    const help = helpAt(view.state, view.state.selection.main.head, lab);
    view.dispatch({ effects: [open.of(help), EditorView.announce.of(help?.text ?? "No help here.")] });
    return true;
  };
  const hide = (view: EditorView) => {
    const wasOpen = view.state.field(field) !== null;
    if (wasOpen) view.dispatch({ effects: open.of(null) });
    return wasOpen;
  };
  const bindings = [
    { key: "F1", run: show },
    { key: "Escape", run: hide },
  ];
  return [field, keymap.of(bindings)];
}

function completions(lab: Lab): CompletionSource {
  return ({ state, pos, explicit }) => {
    const { from, before, line } = wordAt(state, pos);
    const typed = state.sliceDoc(from, pos);
    if (state.readOnly || (!typed && !explicit)) return null;
    const options = lab.complete(typed, before, line).map(([label, detail]) => ({ label, detail }));
    return { from, options };
  };
}
