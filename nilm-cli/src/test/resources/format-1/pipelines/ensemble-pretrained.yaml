ensemble: {members: [{fine-tuned: {steps: 20}}, co]}
