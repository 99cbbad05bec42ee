study: detection
truth: {min-step: 100}
tasks:
  seen:
    train: [{file: a.csv, to: 2022-01-02}]
    test: [{file: a.csv, from: 2022-01-02, to: 2022-01-03}]
detectors:
  threshold: {sweep: {min-step: [50, 500]}}
  own: {use: cusum}
