import { call } from "./api.js";
import { element } from "./page.js";

/**
 * A plain link could not carry the token.
 * @type {(path: string, name: string) => Promise<void>}
 */
export async function download(path, name) {
  const file = new Blob([JSON.stringify(await call(path), null, 2)], { type: "application/json" });
  element("a", "", { href: URL.createObjectURL(file), download: name }).click();
}
