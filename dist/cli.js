#!/usr/bin/env node
'use strict';
var e=require("./cli/shared-XRYHDHNM.js");(0,e.vc)(process.argv.slice(2)).then(s=>{process.exitCode=s});
