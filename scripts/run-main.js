/** Runs a script's body. A failure prints its message alone, since these messages say what to do. */
function runMain(main) {
  main().catch((error) => {
    console.error(error.message);
    process.exit(1);
  });
}

module.exports = { runMain };
