// What was read, and the record of the run.
"use strict";

function readingSection(grid) {
  const box = section(grid, data.change ? `What was read for ${data.change.lines.at(-1).name}?` : data.plan ? "What does the resized book hold?" : "What was read?",
    "Control totals to tie to the ledger. The averages are weighted by exposure.", "wide");
  const list = add(box, "dl", "", "totals");
  for (const [label, shown, remark] of data.totals) {
    const entry = add(list, "div");
    add(entry, "dt", capitalised(label));
    add(entry, "dd", shown + (remark ? ` (${remark})` : ""));
  }
  add(box, "p", `Columns used: ${data.used.join(", ") || "none"}. Not used: ${data.book.columnsNotUsed.join(", ") || "none"}.`, "small");
}

// Writes settings as words: a plugin by its name, with what it was given in brackets.
function described(setting) {
  if (Array.isArray(setting)) return setting.map(described).join(setting.some((item) => typeof item === "object") ? "; " : ", ");
  if (setting === null || typeof setting !== "object") return String(setting);
  const titleKey = ["name", "file"].find((key) => typeof setting[key] === "string");
  const inner = (value) => (value && typeof value === "object" && !Array.isArray(value) && !value.name && !value.file ? `(${described(value)})` : described(value));
  const rest = Object.entries(setting).filter(([key]) => !titleKey || (key !== titleKey && key !== "label")).map(([key, value]) => `${key} ${inner(value)}`).join(", ");
  return titleKey ? setting[titleKey] + (rest ? ` (${rest})` : "") : rest;
}

function recordSection(grid) {
  const figure = (x) => (x === null ? "not finite" : Number.isInteger(x) ? count(x) : String(+x.toPrecision(3)));
  const groups = [
    ["Job", Object.entries(data.job).map(([key, value]) => [key, described(value)])],
    ...(data.compared ?? []).slice(0, -1).map(({ name, job }) => [`Job ${name}`, ["portfolio", "model", "stress"].filter((key) => job[key]).map((key) => [key, described(job[key])])]),
    ["Inputs, with SHA-256", data.inputs.map(({ file, sha256 }) => [file, sha256])],
    ["Plugins, with SHA-256", data.plugins.map(({ file, sha256 }) => [file, sha256])],
    ["Versions", [["modules", Object.entries(data.versions).map((entry) => entry.join(" ")).join(", ")]]],
    ["Diagnostics", Object.entries(data.diagnostics).map(([name, value]) => [name, figure(value)])],
  ];
  const rows = groups.flatMap(([title, entries]) => entries.filter(([, value]) => value).map((entry, at) => [at ? "" : title, ...entry]));
  plainTable(section(grid, "How was this computed?", "The record of the run. results.json holds the same, for a program to read.", "wide"), ["", "Item", "Value"], rows, { texts: 3, shown: Infinity });
}
