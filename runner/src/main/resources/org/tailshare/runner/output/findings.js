// The opening page: the size of the book, its loss and capital, and what the tables show beyond their errors.
"use strict";
const expectedLoss = data.measures.find((one) => one.name === "el") ?? { value: data.tail.el, error: null };
const ofExposure = (x) => (totals.exposure > 0 ? `${rate(x / totals.exposure)} of exposure` : "");
const isAllocation = (split) => split.additive && split.rows.length > 1 && split.rows.every((row) => row.part && !row.driver);
const isByName = (split) => split.by.length === 1 && ["id", "obligor"].includes(split.by[0].toLowerCase());
const sum = (rows, get) => rows.reduce((total, row) => total + get(row), 0);

// The job's own capital measure, or else the same figure from the curve of a tail measure's run.
function capital() {
  const own = lead.name === "ec" ? lead : data.measures.findLast((one) => one.name === "ec");
  if (own) return { ...own, meaning: `${own.of === "es" ? "Expected shortfall" : "Value at risk"} less expected loss` };
  if (!["es", "var", "tce"].includes(lead.name)) return null;
  const quantile = lead.name === "var" ? lead : { value: data.tail.var, error: 3 * lead.error }; // A quantile is noisier than a mean beyond it.
  return { title: `Economic capital ${levelText(data.tail.level)}`, value: quantile.value - expectedLoss.value, error: quantile.error, meaning: "VaR less expected loss, read from the loss curve" };
}

function card(parent, title, figure, ...remarks) {
  const box = add(parent, "div", title, "figure");
  add(box, "b", figure);
  remarks.filter(Boolean).forEach((remark) => add(box, "small", remark));
}

function headlineCards(parent) {
  const cards = add(parent, "div", "", "figures");
  const holders = [totals.borrowers ? `${count(totals.borrowers)} borrowers` : "", totals.pools ? `${count(totals.pools)} pools` : ""].filter(Boolean).join(" and ");
  if ("exposure" in totals) card(cards, "Exposure", inWords(totals.exposure), `${count(data.positions)} positions`, holders);
  else card(cards, "Positions", count(data.positions), "The model gives no exposures");
  card(cards, "Expected loss", inWords(expectedLoss.value, expectedLoss.error), ofExposure(expectedLoss.value), "The loss on average");
  const held = capital();
  if (held) card(cards, held.title, inWords(held.value, held.error), ofExposure(held.value), held.meaning);
  const worst = lead.name === "es" && lead.level ? `The mean of the worst ${levelText(1 - lead.level)}` : "";
  if (!["el", "ec"].includes(lead.name)) card(cards, lead.title, inWords(lead.value, lead.error), ofExposure(lead.value), worst);
}

function namesFinding() {
  const byName = data.tables.filter((split) => isAllocation(split) && isByName(split));
  const split = byName.find((one) => one.by[0].toLowerCase() === "obligor") ?? byName[0];
  if (!split) {
    const isKnown = totals.largestExposure > 0 && totals.exposure > 0;
    return isKnown ? `The largest borrower, ${data.book.largestBorrower}, has an exposure of ${inWords(totals.largestExposure)}: ${ofExposure(totals.largestExposure)}.` : "";
  }
  const top = split.rows.filter((row) => valueOf(row) > 0).slice(0, Math.min(10, Math.floor(split.size / 2)));
  if (!top.length) return "";
  const kind = split.by[0].toLowerCase() === "id" ? "position" : "borrower";
  const held = top.every((row) => Number.isFinite(row.exposure)) ? ` on ${percent(sum(top, (row) => row.exposure))} of the exposure` : "";
  const share = shareText(sum(top, valueOf), sum(top, errorOf));
  if (top.length === 1) return `The riskiest ${kind}, ${top[0].part}, carries ${share} of the risk${held}.`;
  return `The ${top.length} riskiest ${kind}s carry ${share} of the risk${held}. ${top[0].part} alone carries ${shareText(valueOf(top[0]), errorOf(top[0]))}.`;
}

// A group is concentrated if its share of the risk passes that of the exposure by a point, and by three standard errors.
function groupFinding(split) {
  const groups = split.rows.filter((row) => !row.subtotal && valueOf(row) > 0);
  if (!groups.length) return "";
  const excess = (row) => valueOf(row) / lead.value - row.exposure;
  const shares = (row) => `${shareText(valueOf(row), errorOf(row))} of the risk` + (Number.isFinite(row.exposure) ? ` on ${percent(row.exposure)} of the exposure` : "");
  const [densest] = groups.filter((row) => Number.isFinite(row.exposure) && excess(row) > 0.01 + (3 * errorOf(row)) / lead.value).sort((a, b) => excess(b) - excess(a));
  const isTied = groups.length > 1 && valueOf(groups[0]) - valueOf(groups[1]) <= 2 * Math.hypot(errorOf(groups[0]), errorOf(groups[1]));
  const largest = `By ${split.by.join(" and ")}, ${groups[0].part} carries the most: ${shares(groups[0])}${isTied ? `, about level with ${groups[1].part}` : ""}.`;
  return largest + (densest && densest !== groups[0] ? ` ${densest.part} is furthest out of proportion, with ${shares(densest)}.` : "");
}

function driverFinding() {
  const drivers = data.tables.find((split) => split.additive && split.rows.some((row) => !row.part))?.rows.filter((row) => !row.part) ?? [];
  const [factor] = drivers.filter((row) => !row.driver.startsWith("(") && valueOf(row) > 3 * errorOf(row));
  const luck = drivers.find((row) => row.driver === "(idiosyncratic)");
  if (factor) {
    return `The main economic driver is ${factor.driver}, with ${shareText(valueOf(factor), errorOf(factor))} of the risk.`
      + (luck ? ` Single borrowers' luck, which more names would diversify away, explains ${shareText(valueOf(luck), errorOf(luck))}.` : "");
  }
  const [worst] = data.tailFactors.filter((one) => one.measure === data.lead).sort((a, b) => a.value - b.value);
  return worst?.value < -0.5 ? `In the bad years behind this figure, the factor ${worst.driver} lies ${(-worst.value).toFixed(1)} standard deviations below normal.` : "";
}

function bookFindings() {
  const groupings = data.tables.filter((split) => isAllocation(split) && !isByName(split));
  const distinct = groupings.filter((split, at) => groupings.findIndex((other) => other.by.join() === split.by.join()) === at);
  const beyond = capital()?.value < 0 ? "Capital is negative: the losses that make up the expected loss are too rare for value at risk to see. Go by expected shortfall." : "";
  return [beyond, ...(lead.value > 0 ? [namesFinding(), ...distinct.slice(0, 2).map(groupFinding), driverFinding()] : [])].filter(Boolean);
}

function measuresSection(grid) {
  const reach = (one) => 2.04 * one.error; // Student's t on 32 batches
  table(section(grid, "Every measure", "", "wide"), [
    textColumn("Measure", (one) => one.title),
    column("Amount", (one) => one.value, (x, one) => amount(x, one.error)),
    column("Of exposure", (one) => (totals.exposure > 0 ? one.value / totals.exposure : null), rate),
    column("Sampling error, at 95%", (one) => one.error ?? 0, (error, one) => (error > 0 ? [-1, 1].map((side) => amount(one.value + side * reach(one), error)).join(" to ") : "none")),
  ], data.measures, { isBold: (one) => one === lead, shown: Infinity });
}
