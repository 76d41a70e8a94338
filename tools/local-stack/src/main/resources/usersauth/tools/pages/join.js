import { ApiError, call, isRefusal, me, pageFor, write } from "./api.js";
import { dropFromDraft } from "./draft.js";
import { onSubmit } from "./form.js";
import { keepFresh } from "./fresh.js";
import { saveGuardian } from "./guardian.js";
import { adaptForm, askToChoose, audienceOf, childIsMeant, showForm } from "./join-form.js";
import { forgetToken, takeToken } from "./join-token.js";
import { byId, fill, isolated, showFieldErrors, start, t } from "./page.js";
import { isSignedIn, recall, remember, signOut } from "./session.js";

/** @typedef {import("./join-form.js").Place} Place */
/** @typedef {import("./api.js").Schemas["User"]} User */

const token = takeToken();
/** @type {Place | undefined} */
const joined = recall("joined");
/** @type {Place | undefined} */
let place;
/** @type {User} */
let user;
// A second link differs only in its fragment, which by itself loads nothing.
window.onhashchange = () => {
  // It may be another child's, and a wrong date counts against a link.
  dropFromDraft("birthDate");
  location.reload();
};

/** @type {() => Promise<Place>} */
const offer = () => call("/users/me/join", { method: "POST", body: JSON.stringify({ token, preview: true }) });

/** The fifth wrong date ends a link, and is answered like the first four. */
const hasEnded = () =>
  offer().then(
    () => false,
    (error) => isRefusal(error, "link_not_found"),
  );

/** @type {(message: string, linkIsGone: boolean) => void} */
function giveUp(message, linkIsGone) {
  // Otherwise the link still works from another account.
  if (linkIsGone) forgetToken();
  byId("refusal").textContent = message;
  byId("form").hidden = byId("retry").hidden = true;
  byId("caller").hidden ||= linkIsGone;
}

/**
 * Says what to do next, or throws what any page would handle alike.
 * @param {unknown} error
 */
async function explain(error) {
  if (!(error instanceof ApiError)) throw error;
  const { statusCode, code, fields } = error.answer;
  if (statusCode === 503) {
    byId("refusal").textContent = t("join.unavailable");
  } else if (fields?.[0]?.code === "does_not_match" && (await hasEnded())) {
    giveUp(t("join.ended"), true);
  } else if (place && fields?.[0]?.field === "birthDate") {
    // The gym may have added one since the preview.
    place.needsBirthDate = true;
    adaptForm(place, user);
    const wrong = t(`join.for.${place.for}.wrongBirthDate`, t("join.wrongBirthDate"));
    showFieldErrors([{ field: "birthDate", message: fields[0].code === "does_not_match" ? wrong : fields[0].message }]);
  } else if (place && place.for !== "self" && ["already_member", "someone_else"].includes(code)) {
    // The form stays, since another answer to its questions may be the right one.
    byId("refusal").textContent = t(`join.for.${audienceOf(place)}.${code}`, t(`join.refused.${code}`));
  } else if (
    ["link_not_found", "already_member", "someone_else", "forbidden", "impersonation_refused"].includes(code)
  ) {
    giveUp(t(`join.refused.${code}`), code === "link_not_found");
  } else {
    throw error;
  }
}

/** @type {(place: Place, user: User) => void} */
function welcome(place, user) {
  const gym = place.organizationName;
  const greeting = gym ? fill(t("join.welcome"), { gym: isolated(gym) }) : t("join.unnamedWelcome");
  const name = isolated(place.firstName ?? "—");
  forgetToken();
  dropFromDraft("birthDate");
  // For a reload, or a change of language, now that the token is gone.
  remember("joined", place);
  byId("title").textContent = t(`join.for.${place.for}.title`, greeting);
  byId("result").textContent = fill(t(`join.for.${place.for}.joined`, t("join.joined")), { name });
  byId("onward").setAttribute("href", pageFor(user));
  byId("form").hidden = byId("retry").hidden = byId("switch").hidden = byId("toAccount").hidden = true;
  byId("welcome").hidden = false;
  byId("title").focus();
}

async function preview() {
  user = await me();
  byId("address").textContent = user.email;
  byId("caller").hidden = false;
  const offered = await offer();
  // Signing up with the address that the gym has takes up the place by itself.
  if (offered.joined) return welcome(offered, user);
  await showForm(offered, user);
  place = offered;
  byId("retry").hidden = true;
}

/** @param {Record<string, string>} values */
async function join({ birthDate, child }) {
  if (!place) return;
  const audience = audienceOf(place);
  byId("refusal").textContent = "";
  if (audience === "either") return askToChoose();
  if ((audience === "child" && !(await childIsMeant(place))) || !(await saveGuardian(user))) return;
  const body = { token, birthDate: birthDate || undefined, child: audience === "child" ? child : undefined };
  /** @type {User} */
  const answer = await write("POST", "/users/me/join", body);
  // The answer may be a child, and the next page depends on the caller.
  welcome(
    { ...place, for: audience, firstName: answer.firstName },
    audience === "child" || audience === "guardian" ? user : answer,
  );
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
  keepFresh(() => preview().catch(explain));
});
