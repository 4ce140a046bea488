// What the labs have noted in this browser, for scripts that run before or without them.

export function applyTheme(): void {
  const theme = stored("theme");
  if (theme === "light" || theme === "dark") document.documentElement.dataset.theme = theme;
}

/** Where someone who has been here stopped. */
export interface Place {
  lab: string;
  fragment: string;
  title: string;
  step: number;
}

export function whereToGoOn(): Place | undefined {
  const lab = stored("lab");
  if (lab === null) return undefined;
  try {
    const { fragment, title, step } = JSON.parse(stored("stopped-at") ?? "") as Place;
    const work = /&work=(\w+)/.exec(fragment)?.[1];
    const isThere = fragment.startsWith("#") && (work === undefined || stored(`work.${work}`) !== null);
    if (isThere) return { lab, fragment: `${fragment}&step=${step}`, title, step };
  } catch {
    // Nothing was noted but the lab, which finds its own last work.
  }
  return { lab, fragment: `#lab=${lab}`, title: "", step: 0 };
}

function stored(key: string): string | null {
  try {
    return localStorage.getItem(`cardlab.${key}`);
  } catch {
    // Storage is turned off. The lab says so once it runs.
    return null;
  }
}
