name: faults-days
study: faults
plant: {days: 6}
period: 30min
labels: {faults: {21: tower fan failure, 35: chiller cycling, 48: pump degradation}}
derived: {flow_per_speed: flow / pump_speed}
feature-counts: [2]
folds: days
blocks: 2
max-rows: 50
method: {select: 2, trials: 1, blocks: 2}
