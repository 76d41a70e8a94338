// Says that the page is waiting for the service. The style sheet holds the notice back for a quick answer.
const notice = /** @type {HTMLElement} */ (document.getElementById("busy"));
let waiting = 0;

/** @type {<T>(work: () => Promise<T>) => Promise<T>} */
export async function whileBusy(work) {
  // A popover, since nothing else shows above an open dialog.
  if (waiting++ === 0) notice.showPopover();
  try {
    return await work();
  } finally {
    if (--waiting === 0) notice.hidePopover();
  }
}
