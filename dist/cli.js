#!/usr/bin/env node
'use strict';
var e=require("./cli/shared-WFFLJUTB.js");(0,e.yc)(process.argv.slice(2)).then(s=>{process.exitCode=s});
