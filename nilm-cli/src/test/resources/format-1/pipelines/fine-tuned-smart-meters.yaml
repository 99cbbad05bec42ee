# Its stored model is general-smart-meters, tuned for ten steps.
fine-tuned: {steps: 10}
