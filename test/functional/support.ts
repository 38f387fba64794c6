/** A result as its value, or as `pointer code` for each error. */
export const outcome = (result) =>
  result.ok ? result.value : { errors: result.errors.map(({ pointer, code }) => `${pointer} ${code}`) };

/** What `outcome` gives for these errors. */
export const errors = (...expected: string[]) => ({ errors: expected });
