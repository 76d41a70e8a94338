// An answer can come between the two clicks of a double click, and move another button under the pointer. Disabling the
// first button does not help then, so the second click is dropped whatever it lands on.
const WITHIN_MS = 600;
const WITHIN_PX = 24;

export function dropSecondClicks() {
  /** @type {{ x: number, y: number, at: number } | undefined} */
  let first;

  /** @param {MouseEvent} event */
  function forgetIfElsewhere({ clientX, clientY }) {
    if (first && Math.hypot(clientX - first.x, clientY - first.y) > WITHIN_PX) first = undefined;
  }

  /** @param {MouseEvent} event */
  function judge(event) {
    const byKeyboard = event.detail === 0;
    if (byKeyboard || !(event.target instanceof Element && event.target.closest("button, a"))) return;
    forgetIfElsewhere(event);
    if (first && Date.now() - first.at < WITHIN_MS) {
      event.preventDefault();
      event.stopPropagation();
    } else {
      first = { x: event.clientX, y: event.clientY, at: Date.now() };
    }
  }

  addEventListener("mousemove", forgetIfElsewhere);
  addEventListener("click", judge, { capture: true });
}
