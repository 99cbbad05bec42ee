# The five detectors against the steps of the circuit meters of a simulated TH1. It needs no data.
#   ./nilm run configs/detection.yaml
# docs/events.md describes the keys, and shows how to run it on measured houses.
name: detection
study: detection
data:
  simulate: {days: 6, seed: 1}
truth: {min-step: 50, hold: 9s, tolerance: 6s}
tasks:
  same-house:
    train: [{house: TH1, to: 2022-01-04}]
    test: [{house: TH1, from: 2022-01-04}]
detectors:
  threshold:
    sweep: &steps {min-step: [20, 30, 40, 50, 70, 100, 200]}
  glr: {sweep: *steps}
  matched-filter: {sweep: *steps}
  cusum: {sweep: *steps}
  steady-state: {sweep: *steps}
