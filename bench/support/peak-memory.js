// Given to `node --import`, this prints the most resident kilobytes that the process has had.
process.on('exit', () => console.error(`peak ${process.resourceUsage().maxRSS}`));
