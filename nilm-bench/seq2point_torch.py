"""Times the training step of Seq2PointBenchmark in PyTorch, on one thread."""
import time

import torch
from torch import nn

WINDOWS, LENGTH, STEPS = 128, 79, 50
torch.set_num_threads(1)
torch.set_flush_denormal(True)

layers, channels = [], 1
for kernel, filters in [(10, 30), (8, 30), (6, 40), (5, 50), (5, 50)]:
    layers += [nn.Conv1d(channels, filters, kernel, padding="same"), nn.ReLU()]
    channels = filters
network = nn.Sequential(*layers, nn.Flatten(), nn.Linear(LENGTH * channels, 1024), nn.ReLU(), nn.Linear(1024, 1))
optimiser = torch.optim.Adam(network.parameters(), lr=0.001)

for _ in range(3):
    start = time.process_time()
    for _ in range(STEPS):
        optimiser.zero_grad()
        nn.functional.mse_loss(network(torch.rand(WINDOWS, 1, LENGTH)), torch.rand(WINDOWS, 1)).backward()
        optimiser.step()
    print(f"{1000 * (time.process_time() - start) / STEPS:.1f} CPU-ms a step")
