import { distrustCachedUser, me, pageFor, write } from "./api.js";
import { byId, onSubmit, start } from "./page.js";

await start("complete-profile.title", async () => {
  distrustCachedUser();
  /** @type {Record<string, any>} */
  const user = await me();
  for (const input of /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll("input, select"))) {
    input.value = user[input.name] ?? "";
  }
  byId("nationalId").setAttribute("placeholder", user.nationalIdMasked ?? "");

  onSubmit("form", async (values) => {
    // Only what was changed, so that an edit from another tab survives, and so does a stored ID.
    const changes = Object.entries(values).filter(([name, value]) => value !== (user[name] ?? ""));
    location.assign(pageFor(await write("PATCH", "/users/me", Object.fromEntries(changes))));
  });
});
