'use strict';
var e=require("./shared-CW6GFIDE.js"),o=require("node:v8");function r(){(0,o.setFlagsFromString)("--heap-growing-percent=20")}module.exports={collectGarbageSooner:r};
