# Sets the detector and the model of this project beside built-in ones, and adds its metric, on simulated data.
name: plugin-example
plugins: [target/plugin-1.jar]
data:
  simulate: {days: 10}
period: 30s
targets: [pool_pump, oven]
tasks:
  same-house:
    train: [{house: TH1, to: 2022-01-08}]
    test: [{house: TH1, from: 2022-01-08}]
pipelines:
  lookup: {}
  events:
    grid:
      detector: [threshold, {jump: {min-step: 100}}]
