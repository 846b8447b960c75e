/** `internal` is EX_SOFTWARE of sysexits.h: a fault of the program's own must not read as "stopped". */
export const EXIT_CODES = { solved: 0, stopped: 1, invalid: 2, infeasible: 3, blocked: 4, internal: 70 } as const;
