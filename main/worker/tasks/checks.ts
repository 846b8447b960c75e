export const checkTasks = {};
