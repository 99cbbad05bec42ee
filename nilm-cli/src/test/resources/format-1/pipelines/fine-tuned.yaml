fine-tuned: {steps: 40}
