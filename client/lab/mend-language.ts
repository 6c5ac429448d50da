/**
 * Import this before uPlot, which hands `navigator.language` to `Intl` as it loads. That throws for a tag such as
 * `en-US@posix`, which some Chromium builds report on a system with no locale.
 */
try {
  Intl.getCanonicalLocales(navigator.language);
} catch {
  Object.defineProperty(navigator, 'language', { value: 'en' });
}
