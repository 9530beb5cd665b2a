// Preloaded into a measured process. CPU time moves less than the clock when the machine is busy.
process.on("exit", () => {
  const { user, system } = process.cpuUsage();
  process.stderr.write(`${(user + system) / 1000}`);
});
