# Writes to users and todo items are standalone activities, which need these three.
activity.enableStandalone: [{ value: true }]
history.enableChasm: [{ value: true }]
history.enableTransitionHistory: [{ value: true }]

# The rest is as in embedded/temporal.ts.
history.transferProcessorMaxPollRPS: [{ value: 2000 }]
matching.enableFairness: [{ value: true }]
matching.numTaskqueueReadPartitions: [{ value: 1 }]
matching.numTaskqueueWritePartitions: [{ value: 1 }]
