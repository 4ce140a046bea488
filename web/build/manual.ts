// Renders README.md and docs/ as pages of the site, so that help and diagnostic codes open offline.

import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, posix } from "node:path";
import { Marked, Renderer } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import { UNSTAMPED_ASSETS } from "./release";

interface Page {
  /** The Markdown file, from the top of the checkout. */
  source: string;
  file: string;
  title: string;
  markdown: string;
}

export function writeManual(site: string): void {
  const folder = join(site, "docs");
  mkdirSync(folder, { recursive: true });
  if (existsSync("docs"))
    cpSync("docs", folder, { recursive: true, filter: (path) => !path.endsWith(".md") });
  const pages = sources().map(readPage);
  for (const page of pages) writeFileSync(join(folder, page.file), layout(page, pages));
}

/** The README, then the pages in the order in which it first links to them. */
function sources(): string[] {
  const all = existsSync("docs") ? readdirSync("docs").map((name) => `docs/${name}`) : [];
  const readme = existsSync("README.md") ? readFileSync("README.md", "utf8") : "";
  const listed = readme.match(/(?<=^\| *\[.*\]\()docs\/[\w-]+\.md/gm) ?? [];
  return [...new Set(["README.md", ...listed, ...all])].filter(
    (path) => path.endsWith(".md") && existsSync(path),
  );
}

function readPage(source: string): Page {
  const markdown = readFileSync(source, "utf8");
  const heading = /^# (.+)/m.exec(markdown)?.[1]?.replaceAll("`", "") ?? basename(source, ".md");
  return { source, markdown, file: fileOf(source), title: source === "README.md" ? "Overview" : heading };
}

function fileOf(source: string): string {
  return source === "README.md" ? "index.html" : posix.relative("docs", source).replace(/\.md$/, ".html");
}

/** Where a link leads in the site, or nothing if it leads to a part of the checkout that is not there. */
function addressOf(href: string, page: Page): string | undefined {
  if (/^(#|[a-z]+:)/i.test(href)) return href;
  const [path = "", heading] = href.split("#");
  const source = posix.join(posix.dirname(page.source), path);
  if (source !== "README.md" && !source.startsWith("docs/")) return undefined;
  return fileOf(source) + (heading ? `#${heading}` : "");
}

function body(page: Page): string {
  const marked = new Marked(gfmHeadingId(), {
    renderer: {
      link(token) {
        const href = addressOf(token.href, page);
        if (href === undefined) return this.parser.parseInline(token.tokens);
        return Renderer.prototype.link.call(this, { ...token, href });
      },
      image(token) {
        return Renderer.prototype.image.call(this, { ...token, href: addressOf(token.href, page) ?? "" });
      },
      html: ({ text }) => (text.startsWith("<!--") ? "" : escaped(text)),
    },
  });
  // A table's empty corner is no heading.
  const html = marked.parse(page.markdown, { async: false }).replace(/<th( [^>]*)?><\/th>/g, "<td></td>");
  // What can scroll sideways must be reachable by keyboard.
  return html.replace(/<(pre|table)>/g, '<$1 tabindex="0">');
}

function layout(page: Page, pages: Page[]): string {
  const item = (other: Page) =>
    `<li><a href="${other.file}"${other === page ? ' aria-current="page"' : ""}>${escaped(other.title)}</a></li>`;
  return `<!doctype html>
<html lang="en" class="manual">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(page.title)} · Cardlab manual</title>
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="../${UNSTAMPED_ASSETS}/site.css">
<script src="../${UNSTAMPED_ASSETS}/manual.js"></script>
</head>
<body>
<nav aria-label="Manual">
<a class="manual-home" href="../"><img src="../icon.svg" alt="" width="28" height="28">Go to the labs</a>
<ul>${pages.map(item).join("")}</ul>
</nav>
<main>${body(page)}</main>
</body>
</html>
`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
