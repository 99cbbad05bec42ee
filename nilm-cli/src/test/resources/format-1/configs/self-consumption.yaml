name: self-consumption
study: self-consumption
data: {simulate: {start: 2022-06-01, days: 2}}
houses: [{house: [TH1, TH2], from: 2022-06-02}]
targets: [pool_pump]
period: [5min, 10min]
disaggregation: {train: [{house: TH1, to: 2022-06-02}], pipelines: {mean: {}}}
