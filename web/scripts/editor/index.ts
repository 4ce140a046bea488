// CodeMirror, for web/src/editor. All knowledge of the language stays in Rust.

import { acceptCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintKeymap, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Annotation, Compartment, EditorState, type ChangeSpec, type Text } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { language, richText, type Lab } from "./language";
import { adoptStyles } from "./styles";

/** A line, a column, a length and a message, counted as in the core's `Place`. */
type Fault = [number, number, number, string];

/** Marks a change that the page made, and so need not be told of. */
const fromPage = Annotation.define<true>();

adoptStyles();

export function mount(textArea: HTMLTextAreaElement, host: HTMLElement, lab: Lab): Mounted {
  return new Mounted(textArea, host, lab);
}

class Mounted {
  private readonly view: EditorView;
  private readonly settings = new Compartment();
  /** What `show` was last given, so that a step of the trace disturbs no open tooltip. */
  private shown = { settings: "", faults: "", activeLine: -1 };
  /** Texts sent to the page that have not come back yet. Their echo must not undo later keys. */
  private unechoed: string[] = [];
  private pageText: string;

  constructor(textArea: HTMLTextAreaElement, host: HTMLElement, lab: Lab) {
    this.pageText = textArea.value;
    const hadFocus = document.activeElement === textArea;
    const { scrollTop = 0, scrollLeft = 0 } = textArea.closest(".editor-preview") ?? {};
    const tell = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (!docChanged || transactions.some((transaction) => transaction.annotation(fromPage))) return;
      const text = state.doc.toString();
      this.unechoed = [...this.unechoed.slice(-20), text];
      // Not during the update: the page answers at once, by calling `show`.
      queueMicrotask(() => this.view.dom.isConnected && lab.change(text));
    });
    this.view = new EditorView({
      doc: textArea.value,
      selection: textArea.hidden
        ? undefined
        : { anchor: textArea.selectionStart, head: textArea.selectionEnd },
      parent: host,
      extensions: [lineNumbers(), history(), language(lab), keys, typingOver, tell, this.settings.of([])],
    });
    this.view.dom.addEventListener("keydown", (event) => {
      // The player's keys and the page's undo are not meant. Escape may still close a dialog.
      if (event.key !== "Escape" || event.defaultPrevented) event.stopPropagation();
    });
    if (hadFocus) this.view.focus();
    this.view.scrollDOM.scrollTo(scrollLeft, scrollTop);
  }

  show(text: string, label: string, readonly: boolean, activeLine: number, faults: Fault[]): void {
    const isReplaced = this.showText(text.replace(/\r\n?/g, "\n"));
    const { view } = this;
    const { doc } = view.state;
    const next = { settings: [label, readonly, activeLine].join(), faults: faults.join(), activeLine };
    if (isReplaced || next.settings !== this.shown.settings) {
      const line = activeLine >= 1 && activeLine <= doc.lines ? doc.line(activeLine) : undefined;
      const lit = line ? [Decoration.line({ class: "editor-active-line" }).range(line.from)] : [];
      const effects = this.settings.reconfigure([
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorState.readOnly.of(readonly),
        EditorView.decorations.of(Decoration.set(lit)),
      ]);
      view.dispatch({ effects });
      if (line && activeLine !== this.shown.activeLine && !view.hasFocus) this.reveal(line.from);
    }
    if (isReplaced || next.faults !== this.shown.faults) {
      const diagnostics = faults.map((fault) => diagnosticOf(fault, doc));
      view.dispatch(setDiagnostics(view.state, diagnostics));
    }
    this.shown = next;
  }

  focus(): void {
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
  }

  /** Whether the text had to be replaced. */
  private showText(text: string): boolean {
    if (text === this.pageText) return false;
    this.pageText = text;
    const echo = this.unechoed.indexOf(text);
    this.unechoed = echo < 0 ? [] : this.unechoed.slice(echo + 1);
    if (echo >= 0) return false;
    const changes = difference(this.view.state.doc.toString(), text);
    this.view.dispatch({ changes, annotations: fromPage.of(true) });
    return true;
  }

  /** Unlike CodeMirror's own scrolling, this never moves the page. */
  private reveal(position: number): void {
    const { top, bottom } = this.view.lineBlockAt(position);
    const scroller = this.view.scrollDOM;
    if (top < scroller.scrollTop || bottom > scroller.scrollTop + scroller.clientHeight) {
      scroller.scrollTop = top - scroller.clientHeight / 2;
    }
  }
}

/** Tab only accepts a completion. Otherwise it leaves the editor, which so traps no keyboard. */
const keys = keymap.of([
  { key: "Tab", run: acceptCompletion },
  ...defaultKeymap,
  ...historyKeymap,
  ...searchKeymap,
  ...lintKeymap,
]);

/** Left to replace coloured text itself, Chromium keeps the colour in an inline style, which is forbidden. */
const typingOver = EditorView.domEventHandlers({
  beforeinput({ inputType, data, isComposing }, view) {
    const { state } = view;
    if (inputType !== "insertText" || data === null || isComposing || state.readOnly) return false;
    if (state.selection.main.empty && !data.includes("\n")) return false;
    view.dispatch(state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

/** One change that spares the common start and end, so that the cursor stays where it is. */
function difference(old: string, text: string): ChangeSpec {
  const shorter = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < shorter && old[start] === text[start]) start++;
  while (start + end < shorter && old.at(-1 - end) === text.at(-1 - end)) end++;
  return { from: start, to: old.length - end, insert: text.slice(start, text.length - end) };
}

function diagnosticOf([number, column, length, message]: Fault, doc: Text): Diagnostic {
  const line = doc.line(Math.max(1, Math.min(number, doc.lines)));
  const characters = Array.from(line.text);
  const offset = (count: number) => line.from + characters.slice(0, count).join("").length;
  const [from, to] = [offset(column - 1), offset(column - 1 + length)];
  return { from, to, severity: "error", message, renderMessage: () => richText(message) };
}
