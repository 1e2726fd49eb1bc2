# A made-up bank: 5,000 facilities to 2,200 borrowers, each of which follows one of 24 countries and one of 36 industries.
# Ratings migrate, and recoveries fall in bad years.
portfolio:
  file: portfolio.csv
  join: {file: borrowers.csv, on: obligor}
model:
  name: gaussian
  factor-correlation: factors.csv
  transitions: transitions.csv
  spreads: spreads.csv
  lgd-rho: 0.25
measures:
  - el
  - sd
  - {name: ec, level: 0.999}
  - {name: es, level: 0.99}
  - {name: es, level: 0.999}
decompositions:
  - euler
  - {name: euler, by: [desk, country]}
  - {name: euler, by: industry}
