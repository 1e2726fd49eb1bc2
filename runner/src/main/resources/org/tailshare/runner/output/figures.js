// How a run's measures are named, and how its amounts are rounded.
"use strict";
const MEASURE_NAMES = new Map(Object.entries({
  el: ["Expected loss", "Expected loss"], sd: ["Standard deviation", "Deviation"], var: ["Value at risk", "VaR"], es: ["Expected shortfall", "ES"],
  ec: ["Economic capital", "Capital"], tce: ["Tail conditional expectation", "TCE"],
}));
const levelText = (level) => +(100 * level).toFixed(8) + "%";

// A label that the user chose stays as it is.
data.measures = data.measures.map(({ measure: label, value, stdError: error }, at) => {
  const { name, level, of } = data.job.measures[at];
  const usual = MEASURE_NAMES.has(name) && /^\w+( 0\.\d+)?$/.test(label) && label.split(" ")[0] === name;
  const [title, brief] = usual ? MEASURE_NAMES.get(name).map((words) => words + (level ? " " + levelText(level) : "")) : [label, label];
  return { label, name, level, of, title, brief, value, error };
});
const lead = data.measures[data.lead];
const totals = data.book.controlTotals;
const valueOf = (row) => row.values[data.lead];
const errorOf = (row) => row.errors[data.lead];

const exponent = (x) => Math.floor(Math.log10(Math.abs(x)));
const FINEST = Math.max(-12, Math.min(0, exponent(lead.value || 1e4) - 4));

// The last digit shown is the first of the standard error. A figure without one gets six digits at most.
const lastDigit = (x, error) => Math.max(FINEST, error > 0 ? exponent(error) : -Infinity, exponent(x) - 5);

function rounded(x, digit) {
  const decimals = Math.max(0, -digit);
  return (Math.round(x / 10 ** digit) * 10 ** digit + 0).toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

const amount = (x, error) => rounded(x, lastDigit(x, error));
const exactAmount = (x) => rounded(x, Math.abs(x - Math.round(x)) < 1e-9 ? 0 : Math.max(FINEST, Math.min(0, exponent(x) - 4)));
const errorText = (error) => (error >= 10 ** FINEST / 2 ? "± " + amount(error, error) : "");
const signed = (format) => (x, ...more) => (x > 0 && /[1-9]/.test(format(x, ...more)) ? "+" : "") + format(x, ...more);

// For a sentence: four digits at most, as in 663.4 million.
function inWords(x, error) {
  const digit = Math.max(lastDigit(x, error), exponent(x) - 3);
  const [power, word] = [[12, " trillion"], [9, " billion"], [6, " million"]].find(([size]) => Math.abs(x) >= 10 ** size) ?? [0, ""];
  return rounded(x / 10 ** power, digit - power) + word;
}

// A share is rounded as its amount is, to no more than two digits when it is small.
function shareText(part, error) {
  const share = part / lead.value;
  if (!Number.isFinite(share)) return "";
  return rounded(100 * share, Math.min(0, Math.max(-shareDecimals(share), error > 0 ? exponent((100 * error) / lead.value) : -Infinity))) + "%";
}
