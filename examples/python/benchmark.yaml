# A Python model beside two of nilm's, on a simulated house. It needs pandas and scikit-learn.
#   ./nilm run examples/python/benchmark.yaml
name: python
data:
  simulate: {start: 2022-01-09, days: 7}
period: 1min
targets: [oven, fridge]
tasks:
  same-house:
    train: [{house: TH1, to: 2022-01-13}]
    test: [{house: TH1, from: 2022-01-13}]
pipelines:
  mine:
    command: [python3, model.py, '{train}', '{mains}', '{out}', '{seed}']
  fhmm: {}
  general: {}
