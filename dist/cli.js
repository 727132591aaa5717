#!/usr/bin/env node
'use strict';
var e=require("./cli/shared-CW6GFIDE.js");(0,e.Cc)(process.argv.slice(2)).then(s=>{process.exitCode=s});
