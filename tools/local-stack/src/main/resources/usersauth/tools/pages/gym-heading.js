// The gym's name and counts, and an owner's form for its name and language.
import { fillForm, onSubmit, openForm } from "./form.js";
import { keepFresh } from "./fresh.js";
import { attempt, byId, confirmed, dialog, lang, t } from "./page.js";

/** @typedef {import("./api.js").Schemas["Organization"]} Organization */

/** The worker lists and counts a change after its answer, as a rule within a second. */
const PAUSES_S = [1, 2, 4, 8, 15, 30, 60];

/** @param {import("./gym.js").Gym} gym */
export function prepareHeading(gym) {
  /** @type {Organization} */
  let shown;
  let round = 0;
  /** @type {(() => unknown) | undefined} */
  let onCounted;

  /** @param {Organization} answer */
  function show(answer) {
    if (shown && JSON.stringify(answer.members) !== JSON.stringify(shown.members)) onCounted?.();
    shown = answer;
    byId("gymName").textContent = shown.name ?? t("staff.title");
    for (const chosen of document.querySelectorAll("#gyms [aria-current] bdi"))
      chosen.textContent = shown.name ?? shown.organizationId;
    for (const [status, count] of Object.entries(shown.members))
      byId(`count-${status}`).textContent = count.toLocaleString(lang);
    byId("summary").hidden = false;
  }

  const reload = () => attempt(async () => show(await gym.details()), byId("gymProblem"));

  /**
   * Keeps reading the counts for two minutes, since nothing says when the worker has caught up.
   * @param {() => unknown} [listener] is called each time they move
   */
  async function follow(listener = onCounted) {
    const mine = ++round;
    onCounted = listener;
    for (const seconds of PAUSES_S) {
      await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
      if (mine !== round) return;
      await reload();
    }
    if (mine === round) onCounted = undefined;
  }

  byId("editGym").hidden = !gym.owns;
  byId("editGym").onclick = () => {
    fillForm("gymForm", shown);
    openForm("gymSettings");
  };
  onSubmit("gymForm", async (_, edit) => {
    if (shown.name && edit.name?.trim() === "" && !(await confirmed("staff.unnaming", shown.name))) return;
    if (Object.keys(edit).length) show(await gym.configure(edit));
    dialog("gymSettings").close();
  });
  keepFresh(reload);

  return { reload, follow };
}
