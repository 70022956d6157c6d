// Keeps the explorer's work through a reload, and carries it in a link.

/**
 * `isFromLink` stays set through edits and reloads, for the text is still someone else's.
 * @typedef {{text: string, lesson: string, venue: string, compare: string, scene: string, position: number, isFromLink: boolean}} Draft
 */

const longestLink = 16000;
const linkTooLong = "A link holds 16,000 characters at most, and this scenario needs more. Send it as a file instead.";

/** @param {Draft} draft @param {string} served The file that the program was started with. */
export function saveDraft(draft, served) {
  try {
    sessionStorage.setItem("draft", JSON.stringify({ draft, served }));
    return true;
  } catch {
    return false;
  }
}

/** The edits of one file do not stand in for another. @param {string} served @returns {Draft | undefined} */
export function savedDraft(served) {
  try {
    const saved = JSON.parse(sessionStorage.getItem("draft") ?? "null");
    return saved?.served === served ? saved.draft : undefined;
  } catch {
    return undefined;
  }
}

/** @param {Draft} draft @returns {{link?: string, error?: string}} */
export function linkTo({ text, venue, compare, scene, position }) {
  const fields = new URLSearchParams({ venue, compare, scene, step: String(position + 1), scenario: text });
  const link = `${location.origin}/#${fields}`;
  return link.length > longestLink ? { error: linkTooLong } : { link };
}

/** Takes the scenario out of the address, so that a reload keeps later edits. @returns {{draft?: Draft, error?: string}} */
export function takeLink() {
  const { length } = location.hash;
  const fields = new URLSearchParams(location.hash.slice(1));
  const field = (/** @type {string} */ name) => fields.get(name) ?? "";
  if (length === 0) return {};
  history.replaceState(null, "", location.pathname);
  if (length > longestLink) return { error: linkTooLong };
  if (!fields.has("scenario")) return { error: "The link has no scenario in it. It may have been cut short." };
  const position = (Number.parseInt(field("step"), 10) || 1) - 1;
  const choices = { venue: field("venue"), compare: field("compare"), scene: field("scene") };
  return { draft: { text: field("scenario"), lesson: "", ...choices, position, isFromLink: true } };
}
