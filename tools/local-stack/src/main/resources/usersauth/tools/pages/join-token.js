// A join link's token, kept while the person signs up or in. It is a key to somebody's profile, so it stays with this
// tab: in localStorage it would wait for the next person at a shared computer.
const KEY = "users-auth.join";

/** Takes a new one out of the address bar, and with that out of the tab's history. */
export function takeToken() {
  if (location.hash.length > 1) sessionStorage.setItem(KEY, location.hash.slice(1));
  history.replaceState(null, "", location.pathname);
  return sessionStorage.getItem(KEY);
}

export const isJoining = () => sessionStorage.getItem(KEY) !== null;

export const forgetToken = () => sessionStorage.removeItem(KEY);

export const pageAfterSignIn = () => (isJoining() ? "join" : "account");
