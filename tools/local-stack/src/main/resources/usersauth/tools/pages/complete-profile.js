import { distrustCachedUser, me, pageFor, write } from "./api.js";
import { dropFromDraft } from "./draft.js";
import { fillForm, onSubmit } from "./form.js";
import { keepFresh } from "./fresh.js";
import { act, byId, confirmed, field, start, t } from "./page.js";

/**
 * The API never sends the ID back, so its field starts empty, and an empty field cannot mean "remove it".
 * @param {import("./api.js").Schemas["User"]} user
 */
function showStoredId({ nationalIdMasked }) {
  byId("storedId").hidden = !nationalIdMasked;
  byId("maskedId").textContent = nationalIdMasked;
}

async function removeId() {
  if (!(await confirmed("complete-profile.removingId", byId("maskedId").textContent ?? ""))) return;
  showStoredId(await write("PATCH", "/users/me", { nationalId: null }));
  byId("idRemoved").textContent = t("complete-profile.idRemoved");
  field("nationalId").value = "";
  dropFromDraft("nationalId");
  field("nationalId").focus();
}

await start("complete-profile.title", async () => {
  distrustCachedUser();
  const user = await me();
  fillForm("form", user);
  showStoredId(user);
  // What was typed stays, for another try.
  keepFresh(async () => {
    showStoredId(await me());
    return false;
  });
  byId("removeId").onclick = () => act(removeId);
  onSubmit("form", async (_, changes) => location.assign(pageFor(await write("PATCH", "/users/me", changes))));
});
