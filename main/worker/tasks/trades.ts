export const tradeTasks = {};
