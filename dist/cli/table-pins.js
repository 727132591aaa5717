'use strict';
var r=require("./shared-CW6GFIDE.js"),f=require("node:crypto"),m=require("node:path"),o=e=>(0,f.createHash)("sha256").update(e).digest("hex"),h=e=>!e.includes(0);function l(e){if(!h(e))return[o(e)];let s=Buffer.from(e).toString("latin1"),t=a=>Buffer.from(s.replace(/\r?\n/g,a),"latin1");return[t(`
`),t(`\r
`),e].map(o)}function p(e,s){let t=e.text("file"),a=e.text("sha256")?.toLowerCase();if(a&&!/^[\da-f]{64}$/.test(a)&&e.error("sha256",`${(0,r.e)(a)} is not a SHA-256. Paste the 64 digits that \`sha256sum\` prints.`),!(!t||!a))return e.problems.attempt(e.at("file"),()=>{let i=(0,r.R)(m.posix.dirname(e.file),t),n=l((0,r.S)(s,i).bytes),u=n.includes(a)?a:n[0]??"";return{path:i,sha256:a,actualSha256:u,...e.at("sha256")}})}module.exports={readPin:p};
