// The start page, which index.html holds and which works before the module has come. It is on screen while
// the address has no fragment. web/src/shell/start_page.rs is the other side of this.

import { whereToGoOn } from "./settings";

const root = document.documentElement;
/** Files and folders that were chosen or dropped while no lab was on screen, until the module takes them. */
const waiting: (File | FileSystemEntry)[] = [];
/** It is out of the document while a lab is on screen, since both have a navigation and a file input. */
let page: HTMLElement | null = null;
let isModuleReady = false;

/** What the module calls. */
export const startPage = {
  followAddress,
  takeFiles: () => waiting.splice(0),
  showRefusal: (text: string) => say(text, "Unreadable"),
};

/** Runs before the first paint, so that a link shows no flash of the start page. */
export function watchStartPage(isParsed: Promise<unknown>): void {
  followAddress();
  void isParsed.then(() => {
    page = document.getElementById("start");
    followAddress();
  });
  addEventListener("popstate", followAddress);
  addEventListener("pageshow", offerToGoOn);
  document.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement) || target.id !== "start-files") return;
    handOver([...(target.files ?? [])]);
    // Otherwise choosing the same file again would not be noticed.
    target.value = "";
  });
  watchDrops();
}

export function noteModuleIsReady(): void {
  isModuleReady = true;
  if (waiting.length === 0) sayHowThingsStand();
}

/** Gives the window to the message of a module that could not be loaded. */
export function leaveStartPage(): void {
  removeEventListener("popstate", followAddress);
  root.dataset.screen = "lab";
  page?.remove();
}

function followAddress(): void {
  const wasShown = root.dataset.screen === "start";
  root.dataset.screen = location.hash === "" ? "start" : "lab";
  if (location.hash !== "") {
    page?.remove();
    if (wasShown) scrollTo(0, 0);
    return;
  }
  if (location.href.endsWith("#")) history.replaceState(null, "", location.pathname + location.search);
  document.title = "Cardlab";
  if (page && !page.isConnected) {
    document.body.prepend(page);
    page.querySelector("h1")?.focus();
    scrollTo(0, 0);
    sayHowThingsStand();
  }
  offerToGoOn();
}

function offerToGoOn(): void {
  const [link, place] = [page?.querySelector<HTMLAnchorElement>("#start-go-on"), whereToGoOn()];
  const labLink = place && page?.querySelector(`nav a[href="#lab=${CSS.escape(place.lab)}"]`);
  if (!link) return;
  link.hidden = !labLink;
  if (!place || !labLink) return;
  link.setAttribute("href", place.fragment);
  const words = [place.title, `${labLink.textContent} lab`, place.step > 0 ? `step ${place.step}` : ""];
  link.querySelector("span")?.replaceChildren(words.filter((word) => word !== "").join(" · "));
}

function handOver(files: (File | FileSystemEntry)[]): void {
  if (files.length === 0) return;
  waiting.push(...files);
  const what = waiting.length === 1 ? `\`${waiting[0]?.name}\`` : `${waiting.length} files`;
  say(isModuleReady ? `Reading ${what}…` : `Loading the labs. Then ${what} will open.`);
  dispatchEvent(new Event("cardlab-files"));
}

/** A lab takes what is dropped on it. Until one is on screen, the browser would leave the page for the file. */
function watchDrops(): void {
  const isOurs = (event: DragEvent) => !root.dataset.lab && !!event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => {
    if (!isOurs(event)) return;
    event.preventDefault();
    root.toggleAttribute("data-dropping", true);
  });
  addEventListener("dragleave", (event) => {
    if (isOurs(event)) root.toggleAttribute("data-dropping", event.relatedTarget !== null);
  });
  addEventListener("drop", (event) => {
    if (!isOurs(event)) return;
    event.preventDefault();
    root.removeAttribute("data-dropping");
    const dropped = [...(event.dataTransfer?.items ?? [])].map((item) => {
      const entry = item.webkitGetAsEntry();
      return entry?.isDirectory ? entry : item.getAsFile();
    });
    handOver(dropped.filter((item) => item !== null));
  });
}

function sayHowThingsStand(): void {
  if (isModuleReady) say("Everything runs in this browser. Nothing that you open is sent anywhere.");
}

/** Text in backticks is set as code. */
function say(text: string, headline = ""): void {
  const status = page?.querySelector("[role=status]") ?? document.querySelector("#start [role=status]");
  if (!status) return;
  const element = (tag: string, textContent: string) =>
    Object.assign(document.createElement(tag), { textContent });
  const parts = text.split("`").map((part, index) => (index % 2 === 1 ? element("code", part) : part));
  status.replaceChildren(...(headline ? [element("strong", headline), " "] : []), ...parts);
  status.classList.toggle("start-refusal", headline !== "");
  if (headline) status.scrollIntoView({ block: "nearest" });
}
