name: disaggregation
period: 5min
targets: [heater, pump]
seeds: [1]
thresholds: {policy: kelly, watts: {pump: 100}}
tasks:
  seen:
    train: [{file: a.csv, to: 2022-01-04}]
    test: [{file: a.csv, from: 2022-01-04, to: 2022-01-05}]
  unlabelled:
    access: none
    train: [{file: a.csv, to: 2022-01-04}]
    test: [{file: bare.csv}]
pipelines:
  fhmm: {}
