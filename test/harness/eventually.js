/** Tries the check until it stops throwing, as the editor works in its own time. */
async function eventually(check, patience = 30_000) {
  for (const deadline = Date.now() + patience; ;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}

module.exports = { eventually };
