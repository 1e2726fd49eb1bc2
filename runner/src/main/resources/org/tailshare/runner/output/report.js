// Lays out the report of a run, a comparison, an optimisation or a what-if: one opening page, and then the detail.
"use strict";
const [title, whose] = data.change ? ["Change in credit portfolio risk", `The figures are those of ${data.change.lines.at(-1).name}.`]
  : data.plan ? ["The least risk within limits", "The figures are those of the resized book."]
  : data.quotes ? ["The price of new loans", "The figures are those of the book without them."]
  : ["Credit portfolio risk", ""];
const stress = data.job.stress ? "Under stress: " + Object.entries(data.job.stress).map(([name, value]) => `${name} at ${value} standard deviations`).join(", ") + "." : "";
heading(title + (stress ? ", under stress" : ""), [`${fileName(data.portfolio)}, under the model ${data.model}.`, whose, stress].join(" "));

const lossChart = (grid) => chart(grid, "How much could the book lose?", "The chance of losing at least an amount, on a log scale.", tailChart(), "wide");
headlineCards(main);
const opening = add(main, "div", "", "grid opening");
const findings = data.change ? changeFindings(data.change) : data.plan ? planFindings(data.plan) : data.quotes ? quoteFindings() : bookFindings();
listSection(opening, "What is only assumed, and still to be confirmed?", data.assumed, "warning");
listSection(opening, "What do the figures show?", findings, "findings");
warningsSection(opening);
const opensWithLoss = !data.change && !data.quotes && !data.plan?.frontier.length;
if (opensWithLoss) lossChart(opening);
else if (data.change) walkChart(opening, data.change.lines);
else if (data.quotes) quoteSections(opening);
else frontierChart(opening, data.plan);
measuresSection(opening);
notesSection(opening);

const grid = add(main, "div", "", "grid");
if (data.change) changeSections(grid, data.change);
if (data.plan) planSections(grid, data.plan);
if (!opensWithLoss) lossChart(grid);
if (!data.quotes) {
  data.tables.forEach((split) => splitSection(grid, split));
  factorSections(grid);
}
if (data.modelDetails.length) {
  const name = (one) => [capitalised(one.quantity), [one.driver, one.at === null ? "" : +one.at.toFixed(3)].join(" ").trim()].filter(Boolean).join(": ");
  table(section(grid, "What else does the model give?", "These figures need no simulation.", "wide"), [textColumn("", name), column("Amount", (one) => one.value, exactAmount)], data.modelDetails);
}
readingSection(grid);
recordSection(grid);
finish();
