'use strict';
var e=require("./shared-XRYHDHNM.js"),o=require("node:v8");function r(){(0,o.setFlagsFromString)("--heap-growing-percent=30")}module.exports={collectGarbageSooner:r};
