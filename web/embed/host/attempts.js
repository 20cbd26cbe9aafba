// Keeps a reader's attempt at an exercise in the host's storage, since the frame may be denied its own.

const exerciseKey = (kind, element) => `windrose.${kind} ${element.getAttribute("options")} ${dedented(element.textContent)}`;

/** Of the kind "attempt" or "revealed". It is null where storage is denied. */
function kept(kind, element) {
  try {
    return localStorage.getItem(exerciseKey(kind, element)) ?? "";
  } catch {
    return null;
  }
}

/** Whether it could be kept. */
function keep(kind, element, value) {
  try {
    if (value) localStorage.setItem(exerciseKey(kind, element), value);
    else localStorage.removeItem(exerciseKey(kind, element));
    return true;
  } catch {
    return false;
  }
}
