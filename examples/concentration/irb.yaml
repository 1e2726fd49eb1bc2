# Regulatory capital: Basel's correlations, on one factor and with no single names.
portfolio: loans.csv
model: {name: basel-irb, floors: none}
estimator: {precision: 0.03}
measures:
  - {name: ec, level: 0.999}
