portfolio: {file: loans.csv, columns: {id: Number, ead: Drawn}, decimal: comma, delimiter: semicolon, totals: skip}
model: {name: gaussian, version: 1, rho: basel-corporate, factor-correlation: sectors.csv}
estimator: convolution
stress: {Banks: -1}
measures:
  - el
  - {name: es, level: [95%, 0.99]}
  - {name: ec, level: 0.99, allocate: es, label: capital}
decompositions:
  - euler
  - {name: stand-alone, by: [region, sector]}
outputs: [csv, json]
