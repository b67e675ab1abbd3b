const { reporters } = require("mocha");

/** Mocha's dots and failures, with one plain closing line for CI to read. */
module.exports = class extends reporters.Dot {
  constructor(runner, options) {
    super(runner, options);
    runner.once("end", () => console.log(`${this.stats.passes} passed, ${this.stats.failures} failed`));
  }
};
