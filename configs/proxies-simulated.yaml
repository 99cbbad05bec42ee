# Checks the proxies on the simulated community, whose truth the simulator keeps in files of its own.
#   ./nilm run configs/proxies-simulated.yaml
name: proxies-simulated
data:
  simulate: {days: 24, seed: 1}
  hemstoec-truth: true
period: 30s
targets: [fridge, dishwasher, oven, air_conditioner]
tasks:
  community:
    check-proxies: true
    train: [{house: TH1, to: 2022-01-13}]
    test: [{house: [TH2, MH1, MH2], from: 2022-01-13}]
pipelines:
  co: {}
  fhmm: {}
  hart: {}
  event-clusters: {}
  event-forest: {}
  boosted-trees: {}
  tcn: {epochs: 5}
