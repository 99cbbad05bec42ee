always-off: {}
