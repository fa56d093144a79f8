// What a reload must not lose: the tab's job, and what was typed and not yet saved. It ends with the tab.
const held = JSON.parse(sessionStorage.getItem("exap") ?? "{}");
const FIELDS = "#result [data-action] :is(input:not([type=hidden]), select, textarea), #base";

export const remembered = (name) => held[name] ?? null;

export function remember(name, value) {
  held[name] = value;
  sessionStorage.setItem("exap", JSON.stringify(held));
  return value;
}

const isTick = (field) => field.type === "checkbox";
const keyOf = (field) => JSON.stringify([field.form?.dataset.target, field.name, isTick(field) && field.value]);
const typed = () => remembered("typed") ?? {};

function drop(fields) {
  const keys = [...fields].map(keyOf);
  remember("typed", Object.fromEntries(Object.entries(typed()).filter(([key]) => !keys.includes(key))));
}

export const drafts = {
  // Whether the field is one that is kept, and has changed.
  note(field) {
    const value = isTick(field) ? field.checked : field.value;
    if (!field.matches(FIELDS) || typed()[keyOf(field)] === value) return false;
    remember("typed", { ...typed(), [keyOf(field)]: value });
    return true;
  },
  // What was typed for one workbook never shows beside another.
  restore(file) {
    if (remembered("file") !== file) this.clear();
    remember("file", file);
    for (const field of document.querySelectorAll(FIELDS)) {
      const value = typed()[keyOf(field)];
      if (value === undefined || (field.options && ![...field.options].some((item) => item.value === value))) continue;
      field[isTick(field) ? "checked" : "value"] = value;
    }
  },
  // Text stays, for an undo. A decision must be made afresh.
  saved: (form) => drop(form.matches(".trial") ? form.elements : form.querySelectorAll("select")),
  has: (form) => [...form.elements].some((field) => keyOf(field) in typed()),
  drop: (form) => drop(form.elements),
  clear: () => remember("typed", {}),
};
