import { ApiError, call, distrustCachedUser, pageFor, write } from "./api.js";
import { onSubmit } from "./form.js";
import { reloadSaying } from "./fresh.js";
import { byId, fill, isolated, lang, showFieldErrors, stamp, start, t } from "./page.js";

/**
 * An operator can publish a type that the catalogues have never heard of.
 * @param {string} type
 */
function titleOf(type) {
  const words = type[0].toUpperCase() + type.slice(1).replace(/[_-]+/g, " ");
  return t(`accept-terms.types.${type}`, fill(t("accept-terms.otherType"), { name: isolated(words) }));
}

await start("accept-terms.title", async () => {
  /** @type {{ documents: import("./api.js").Schemas["LegalDocument"][] }} */
  const { documents } = await call(`/legal/documents?locale=${lang}`);
  const pending = documents.filter(({ accepted }) => !accepted);
  if (!pending.length) {
    // A cached answer sent us here, and would do so again.
    distrustCachedUser();
    return "account";
  }
  for (const { type, version, url } of pending) {
    const row = stamp("document", {
      title: titleOf(type),
      version: fill(t("accept-terms.version"), { version }),
    });
    row.querySelector("a")?.setAttribute("href", url);
    byId("documents").append(row);
  }

  onSubmit("form", async ({ agree }) => {
    if (!agree) return showFieldErrors([{ field: "agree", message: t("accept-terms.required") }]);
    try {
      location.assign(pageFor(await write("POST", "/users/me/consents", { documentIds: pending.map(({ id }) => id) })));
    } catch (error) {
      if (!(error instanceof ApiError && error.answer.fields?.[0]?.code === "superseded_document")) throw error;
      reloadSaying("accept-terms.superseded");
    }
  });
});
