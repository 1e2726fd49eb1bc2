# The example book under the outside model and measure.
portfolio: ../bank-book/loans.csv
model: {name: sector-frailty, weight: 0.6}
measures:
  - {name: expectile, level: 0.99}
  - {name: es, level: 0.99}
decompositions:
  - {name: euler, by: sector}
  - hoeffding
