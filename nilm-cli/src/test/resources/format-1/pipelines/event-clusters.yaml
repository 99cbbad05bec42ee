event-clusters: {}
