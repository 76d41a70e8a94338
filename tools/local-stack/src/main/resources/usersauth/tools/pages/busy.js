// Says that the page is waiting for the service. The style sheet holds the notice back for a quick answer.
const notice = /** @type {HTMLElement} */ (document.getElementById("busy"));
let waiting = 0;

/** For every request. API Gateway gives up after 30 s, so a later answer is not coming. */
export const timeLimit = () => AbortSignal.timeout(35_000);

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
