// The process of one server: `serve.js FILE EXPORT [PLATFORM]`. It sends its address, and then answers each message with the
// processor time that it has used, in microseconds.

async function serve([file, name, platform]: string[]): Promise<void> {
  const servers = (await import(`./${file}.js`)) as Record<string, (platform?: string) => Promise<string>>;
  process.on('disconnect', () => process.exit());
  process.on('message', () => {
    const { user, system } = process.cpuUsage();
    process.send!(user + system);
  });
  process.send!(await servers[name](platform));
}

void serve(process.argv.slice(2));
