// The gym's name and counts, and an owner's form for its name and language.
import { fillForm, onSubmit, openForm } from "./form.js";
import { attempt, byId, dialog, lang, t } from "./page.js";

/** @typedef {import("./api.js").Schemas["Organization"]} Organization */

/**
 * Returns the function that reads them again.
 * @param {import("./gym.js").Gym} gym
 */
export function prepareHeading(gym) {
  /** @type {Organization} */
  let shown;

  /** @param {Organization} answer */
  function show(answer) {
    shown = answer;
    byId("gymName").textContent = shown.name ?? t("staff.title");
    for (const chosen of document.querySelectorAll("#gyms [aria-current] bdi"))
      chosen.textContent = shown.name ?? shown.organizationId;
    for (const [status, count] of Object.entries(shown.members))
      byId(`count-${status}`).textContent = count.toLocaleString(lang);
    byId("summary").hidden = false;
  }

  byId("editGym").hidden = !gym.owns;
  byId("editGym").onclick = () => {
    fillForm("gymForm", shown);
    openForm("gymSettings");
  };
  onSubmit("gymForm", async (_, edit) => {
    if (Object.keys(edit).length) show(await gym.configure(edit));
    dialog("gymSettings").close();
  });

  return () => attempt(async () => show(await gym.details()), byId("gymProblem"));
}
