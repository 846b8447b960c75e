export const whatIfTasks = {};
