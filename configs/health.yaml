# Learns a fridge's normal cycles from its first week, and flags the later days that depart from them.
# The keys are in docs/health.md. For your own house:
#   ./nilm run configs/health.yaml --set data.path=FILE --set targets=CIRCUIT
name: health
study: health
data: {path: ../../shared/data/refit-8s}
targets: [fridge]
learn: 7d
