// The gym's name and counts, and an owner's form for its name and language.
import { attempt, byId, field, lang, onSubmit, openForm, dialog, t } from "./page.js";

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
    field("name").value = shown.name ?? "";
    field("locale").value = shown.locale;
    openForm("gymSettings");
  };
  onSubmit("gymForm", async ({ name, locale }) => {
    // Only what was changed, so that another owner's edit survives.
    const edit = { ...(name !== (shown.name ?? "") && { name }), ...(locale !== shown.locale && { locale }) };
    if (Object.keys(edit).length) show(await gym.configure(edit));
    dialog("gymSettings").close();
  });

  return () => attempt(async () => show(await gym.details()), byId("gymProblem"));
}
