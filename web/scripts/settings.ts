// What the labs have noted in this browser, for scripts that run before or without them.

export function applyTheme(): void {
  const theme = stored("theme");
  if (theme === "light" || theme === "dark") document.documentElement.dataset.theme = theme;
}

function stored(key: string): string | null {
  try {
    return localStorage.getItem(`cardlab.${key}`);
  } catch {
    // Storage is turned off. The lab says so once it runs.
    return null;
  }
}
