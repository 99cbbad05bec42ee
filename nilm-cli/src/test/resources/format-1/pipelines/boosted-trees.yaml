boosted-trees: {trees: 10, leaves: 4}
