// @ts-check
// The last resort where the browser refuses the clipboard: the text, selected, for the reader to copy.

/** @param {string} text */
export function offerToCopy(text) {
  const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("copy-by-hand"));
  const area = /** @type {HTMLTextAreaElement} */ (dialog.querySelector("textarea"));
  area.value = text;
  // The page's policy forbids forms, even one that only closes a dialog.
  dialog.querySelector("button")?.addEventListener("click", () => dialog.close(), { once: true });
  dialog.showModal();
  area.select();
  area.scrollTop = 0;
}
