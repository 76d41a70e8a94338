import { ApiError, call, me, pageFor, write } from "./api.js";
import { onSubmit } from "./form.js";
import { forgetToken, takeToken } from "./join-token.js";
import { byId, field, fill, isolated, showFieldErrors, start, t } from "./page.js";
import { isSignedIn, recall, remember, signOut } from "./session.js";

/** @typedef {{ organizationName: string | null, firstName: string | null, role: string, needsBirthDate: boolean, joined?: boolean }} Place */

const token = takeToken();
/** @type {Place | undefined} */
const joined = recall("joined");
/** @type {Place} */
let place;
// A second link differs only in its fragment, which by itself loads nothing.
window.onhashchange = () => location.reload();

function askForBirthDate() {
  byId("proof").hidden = false;
  field("birthDate").required = true;
}

/**
 * Says what to do next, or throws what any page would handle alike.
 * @param {unknown} error
 */
function explain(error) {
  if (!(error instanceof ApiError)) throw error;
  const { statusCode, code, fields } = error.answer;
  if (statusCode === 503) {
    byId("refusal").textContent = t("join.unavailable");
  } else if (fields?.[0]?.field === "birthDate") {
    // The gym may have added one since the preview.
    askForBirthDate();
    const message = fields[0].code === "does_not_match" ? t("join.wrongBirthDate") : fields[0].message;
    showFieldErrors([{ field: "birthDate", message }]);
  } else if (["link_not_found", "already_member", "impersonation_refused"].includes(code)) {
    // After the other two, the link still works from another account.
    if (code === "link_not_found") forgetToken();
    byId("refusal").textContent = t(`join.refused.${code}`);
    byId("form").hidden = byId("retry").hidden = true;
    byId("caller").hidden ||= code === "link_not_found";
  } else {
    throw error;
  }
}

/** @type {(place: Place, user: import("./api.js").Schemas["User"]) => void} */
function welcome(place, user) {
  const gym = place.organizationName;
  forgetToken();
  // For a reload, or a change of language, now that the token is gone.
  remember("joined", place);
  byId("title").textContent = gym ? fill(t("join.welcome"), { gym: isolated(gym) }) : t("join.unnamedWelcome");
  byId("onward").setAttribute("href", pageFor(user));
  byId("form").hidden = byId("retry").hidden = byId("switch").hidden = byId("toAccount").hidden = true;
  byId("welcome").hidden = false;
  byId("title").focus();
}

async function preview() {
  const user = await me();
  byId("address").textContent = user.email;
  byId("caller").hidden = false;
  place = await call("/users/me/join", { method: "POST", body: JSON.stringify({ token, preview: true }) });
  // Signing up with the address that the gym has takes up the place by itself.
  if (place.joined) return welcome(place, user);
  byId("gym").textContent = place.organizationName ?? t("join.unnamedGym");
  byId("person").textContent = place.firstName ?? "—";
  byId("offeredRole").textContent = t(`member.role.${place.role}`);
  if (place.needsBirthDate) askForBirthDate();
  byId("form").hidden = false;
  byId("retry").hidden = true;
}

/** @param {Record<string, string>} values */
async function join({ birthDate }) {
  byId("refusal").textContent = "";
  welcome(place, await write("POST", "/users/me/join", { token, birthDate: birthDate || undefined }));
}

await start("join.title", async () => {
  if (!token && joined) return welcome(joined, await me());
  if (!token) {
    byId("refusal").textContent = t("join.noLink");
    return;
  }
  if (!isSignedIn()) return "sign-up";
  onSubmit("form", (values) => join(values).catch(explain));
  byId("notMe").onclick = () => {
    forgetToken();
    byId("form").hidden = byId("caller").hidden = true;
    byId("refusal").textContent = t("join.notMine");
  };
  byId("switch").onclick = () => {
    signOut();
    location.assign("sign-in");
  };
  byId("retry").onclick = () => location.reload();
  byId("retry").hidden = false;
  await preview().catch(explain);
});
