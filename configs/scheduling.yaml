# The cheapest schedule for four summer days of a simulated house, with all five modules. It needs no data.
#   ./nilm run configs/scheduling.yaml
# On the HEMStoEC files, add --set data.path=FOLDER. The keys are in docs/scheduling.md.
name: scheduling
study: scheduling
data:
  simulate: {start: 2022-06-01, days: 21}
house: TH1
from: 2022-06-11T14:00
to: 2022-06-15T14:00
without: [air_conditioner] # 'thermal' stands for them
cap-watts: 10000
tariff:
  price: 0.19
  time-of-use:
    - {from: "22:00", to: "08:00", price: 0.11}
    - {from: "17:00", to: "21:00", price: 0.32}
  feed-in: 0.05
jobs:
  # These two are found in the sub-meters.
  dishwasher: {max-delay: 16h}
  pool_pump: {max-delay: 8h}
  # These two are declared.
  washer: {watts: [2000, 200, 400], duration: 90min, usual: "19:00", allowed: {from: "19:00", to: "09:00"}}
  dryer: {watts: 2500, duration: 1h, usual: "20:30", allowed: {from: "19:00", to: "09:00"}, after: washer, max-wait: 30min}
vehicles:
  car: {from: "18:00", to: "07:00", watt-hours: 8000, watts: 7400}
thermal:
  hvac: {watt-hours-per-kelvin: 2500, watts-per-kelvin: 300, open-watts-per-kelvin: 1200, lowest: 20, highest: 24}
battery: {watt-hours: 8000, charge-watts: 1440, discharge-watts: 1440}
extra-costs: {dishwasher: 60, pool_pump: 50, washer: 120, dryer: 60, car: 200, hvac: 200, battery: 4000, windows: 1500}
sensitivity:
  thermal-watts: [600, 1000, 2000]
  battery-watt-hours: [0, 4000, 8000, 12000]
  extra-hours: [-2, 0, 2]
disaggregation:
  train: [{house: TH1, from: 2022-06-01, to: 2022-06-11}]
  pipelines:
    mean: {}
    fhmm: {}
    event-forest: {}
