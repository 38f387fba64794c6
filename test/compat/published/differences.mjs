export const explain = (project, differences) => differences.map(() => undefined);
