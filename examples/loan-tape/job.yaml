# A made-up tape in pieces, as a bank's systems give it.
portfolio:
  file: facilities.csv
  columns: {ead: Drawn}
  units: {ead: thousands, undrawn: thousands}
  totals: skip
  where: {Status: [Live, Watch]}
  join: {file: borrowers.csv, on: Borrower}
  currency: {column: CCY, rates: {EUR: 1, USD: 0.92, GBP: 1.17}}
model:
  name: gaussian
  ratings: ratings.csv
  ccf: 0.75
  rho: {Energy: 0.24, Retail: 0.15}
  factor-correlation: 0.5
measures: [el, {name: es, level: 0.999}]
decompositions: [{name: euler, by: obligor}]
