// Requests to the venuesim that served the page.

export const token = new URLSearchParams(location.search).get("token") ?? "";

/** @param {string} path @param {Record<string, string>} query @param {RequestInit} options */
async function request(path, query, options) {
  try {
    return await (await fetch(`${path}?${new URLSearchParams({ ...query, token })}`, options)).json();
  } catch {
    return { error: "venuesim does not answer. Is it still running?" };
  }
}

/** @param {string} path @param {Record<string, string>} query */
export function get(path, query = {}) {
  return request(path, query, {});
}

/** @param {string} path @param {string} body @param {Record<string, string>} query */
export function post(path, body, query = {}) {
  return request(path, query, { method: "POST", body });
}
