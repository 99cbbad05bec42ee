# Every detector x feature set x classifier of the event pipeline, on a simulated TH1. It needs no data.
#   ./nilm run configs/detectors.yaml
# docs/events.md shows how to run it on measured houses.
name: detectors
data:
  simulate: {days: 8, seed: 1}
period: 10s
targets: [pool_pump, pantry, oven, air_conditioner]
tasks:
  same-house:
    train: [{house: TH1, to: 2022-01-05}]
    test: [{house: TH1, from: 2022-01-05}]
pipelines:
  events:
    grid:
      detector: [threshold, glr, matched-filter, cusum, steady-state]
      features: [step, transient, steady-state, context, history, [step, transient, steady-state, context]]
      classifier: [random-forest, gradient-boosting, svm, knn, naive-bayes, mlp]
