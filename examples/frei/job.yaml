# Frei (2020), section 4: one granular bucket on two factors of equal weight.
portfolio: portfolio.csv
model: {name: gaussian, lgd: 1}
estimator: {name: importance-sampling, scenarios: 262144}
measures:
  - {name: es, level: 0.995}
decompositions:
  - {name: time-slices, steps: 1, label: annual}
  - {name: time-slices, steps: 26, label: fortnightly}
  - {name: time-slices, steps: 253, label: daily}
