export const checkMethods = {};
