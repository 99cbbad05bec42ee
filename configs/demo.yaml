# A small version of th1-vs-community.yaml on simulated houses. It needs no data.
#   ./nilm run configs/demo.yaml
name: demo
data:
  simulate: {days: 24, seed: 1}
period: 30s
targets: [pool_pump, pantry, oven, air_conditioner]
tasks:
  same-house:
    train: [{house: TH1, to: 2022-01-13}]
    test: [{house: TH1, from: 2022-01-13}]
  community:
    access: none
    train: [{house: TH1, to: 2022-01-13}]
    test: [{house: [TH2, MH1, MH2], from: 2022-01-13}]
pipelines:
  general: {}
  fhmm: {}
  event-forest: {}
  boosted-trees: {}
  tcn: {epochs: 3}
