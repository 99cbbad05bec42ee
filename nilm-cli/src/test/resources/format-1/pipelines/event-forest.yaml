event-forest: {classifier: {random-forest: {trees: 5}}}
