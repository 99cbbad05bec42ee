name: scheduling
study: scheduling
data: {simulate: {start: 2022-06-01, days: 2}}
house: TH1
from: 2022-06-02
to: 2022-06-03
period: 1h
tariff: {time-of-use: [{from: "22:00", to: "08:00", price: 0.11}]}
jobs:
  pool_pump: {max-delay: 8h}
vehicles:
  car: {from: "15:00", to: "23:00", watt-hours: 4000, watts: 3700}
thermal:
  hvac: {open-watts-per-kelvin: 800}
battery: {}
extra-costs: {car: 200}
sensitivity: {cap-watts: [0]}
disaggregation: {train: [{house: TH1, to: 2022-06-02}], pipelines: {mean: {}}}
