export const marketTasks = {};
