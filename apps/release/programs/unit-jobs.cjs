const { minimizeTotalDeviation } = require("@dw/windows-unit");
const { CLASH } = require("./problems.mjs");

console.log(minimizeTotalDeviation(CLASH).cost);
