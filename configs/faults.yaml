# Hu's fault detection on a simulated chiller plant. It needs no data; see docs/faults.md.
#   ./nilm run configs/faults.yaml
# For a real table, give data.path and labels.log, and write its own codes and formulas below.
name: faults
study: faults
plant: {days: 60, seed: 1}
labels:
  column: status
  band: 10min
  faults: {21: tower fan failure, 35: chiller cycling, 48: pump degradation}
derived:
  cooling: 4.19 * flow * (return_temp - supply_temp)
  kw_per_ton: 3.517 * chiller_power / cooling
  tower_range: tower_in_temp - tower_out_temp
  tower_approach: tower_out_temp - wet_bulb_temp
  fan_law: fan_power / (fan_speed * fan_speed * fan_speed)
  flow_per_speed: flow / pump_speed
