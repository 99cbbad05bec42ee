# Checks the proxies on measured UK houses: each is judged as if it had no ground truth, and then against its truth.
#   ./nilm run configs/proxies-uk.yaml --set data.path=FOLDER
name: proxies-uk
data:
  path: ../../shared/data
  cite:
    - "D. Murray, L. Stankovic and V. Stankovic. An electrical load measurements dataset of United Kingdom households from a two-year longitudinal study. Scientific Data 4, 2017."
    - "J. Kelly and W. Knottenbelt. The UK-DALE dataset, domestic appliance-level electricity demand and whole-house demand from five UK homes. Scientific Data 2, 2015."
period: 1min
targets: [kettle, dishwasher, washer, microwave]
tasks:
  from-refit-2:
    check-proxies: true
    train: [{house: REFIT 2, file: refit-30s/REFIT_House2_*, to: 2014-05-01}]
    test:
      - &refit-20 {house: REFIT 20, file: refit-30s/REFIT_House20_*, from: 2014-07-01}
      - &ukdale-2 {house: UK-DALE 2, file: ukdale-30s/*, to: 2013-07-01}
  from-refit-20:
    check-proxies: true
    train: [{house: REFIT 20, file: refit-30s/REFIT_House20_*, to: 2014-05-01}]
    test:
      - &refit-2 {house: REFIT 2, file: refit-30s/REFIT_House2_*, from: 2014-07-01}
      - *ukdale-2
  from-ukdale-2:
    check-proxies: true
    train: [{house: UK-DALE 2, file: ukdale-30s/*, from: 2013-07-01}]
    test: [*refit-2, *refit-20]
pipelines:
  co: {}
  fhmm: {}
  hart: {}
  event-clusters: {}
  event-forest: {}
  boosted-trees: {}
  tcn: {epochs: 5}
