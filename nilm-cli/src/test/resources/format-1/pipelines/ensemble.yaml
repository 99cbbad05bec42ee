ensemble:
  members: [{tcn: {epochs: 2, width: 8, reach: 16min}}, {boosted-trees: {trees: 10, leaves: 4}}, fhmm, {event-forest: {classifier: {random-forest: {trees: 5}}}}]
