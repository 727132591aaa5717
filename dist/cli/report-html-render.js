'use strict';
var X=require("./shared-6GSTG322.js"),a=require("./shared-WFFLJUTB.js"),z=class{source;constructor(t){this.source=t}};function I(t){return t instanceof z?t.source:typeof t=="object"&&t?t.map(I).join(""):typeof t=="number"?String(Number(t.toFixed(2))):(0,a.c)(t||"").replace(/[&<>"']/g,n=>`&#${n.charCodeAt(0)};`)}function o(t,...n){return new z(t.map((i,e)=>i+I(n[e])).join(""))}function x(t){return o`${(0,a.g)(t).map(({text:n,isCode:i})=>i?o`<code>${n}</code>`:n)}`}var _=t=>typeof t=="string"&&t.length<=
22;function b(t,n,i){let e=r=>n[r]==="l"?"text":"number";return o`<table>
<thead><tr>${t.map((r,s)=>o`<th class="${e(s)}">${r}</th>`)}</tr></thead>
<tbody>${i.map(r=>o`<tr>${r.map((s,l)=>o`<td class="${e(l)}${_(s)&&" short"}">${s}</td>`)}</tr>\n`)}</tbody>
</table>`}var D={general:"General public",occupational:"Occupational"};function w(t,n,i=(0,a.Wb)(t,n)){let e=o`<code>${i}</code>`;return n.urlOf?o`<a href="${n.urlOf(t)}">${e}</a>`:e}function ee(t,n){let{distanceCm:i,tier:e,reflection:r,body:s,exclusion:l,simultaneous:m,pins:u}=t,c=(h,d)=>h&&!d?w(h,n):o`<span class="faint">default</span>`,$=m?.value.map(h=>o`<div>${h.join(" + ")}</div>`);return b(["Assumption","Value","Source"],"lll",[["Distance to people",i?(0,a.ub)(i.value,"cm"):"Given for eac\
h transmitter",w(i??t,n)],["Exposure",D[e.value],c(e,e.value==="general")],["Reflection",`${r.value} (density \xD7 ${a.la[r.value]})`,c(r,r.value==="none")],...s.value==="limb"?[["Worn on","A limb only",w(s,n)]]:[],...l?[["FCC SAR test exclusion","KDB 447498 D01 v06",w(l,n)]]:[],["Radios on together",$??"All",c(m,!1)],...u.map(h=>["Pinned file",o`<code>${h.path}</code>, SHA-256 <code>${h.sha256}</code>`,w(h,n)])])}var W={power:"Power",eirp:"EIRP",erp:"ERP",field:"Field",amplifier:"Amplifier",tolerance:"\
Tolerance",gain:"Gain",loss:"Loss",duty:"Duty",distance:"Distance",certified:"Grant"};function te(t,n,i){return t.map(e=>{let r=e.key in W?e.chain:(0,a.Jb)(e),s=e.file===n.file?e.line!==n.line&&`line\xA0${e.line}`:w(e,i),l=x(r?`${r}: ${e.text}`:e.text),m=e.text.length<=12?"short":"long";return o`<div class="${m}">${l}</div>${s&&o`<div class="faint">${s}</div>`}`})}function ae(t,n){let i=t.map(m=>({row:m,byColumn:(0,a.fa)((0,a.Lb)(m).filter(({key:u})=>u!=="frequency"),({key:u})=>u in W?u:"other")})),
e=Object.entries({...W,other:"Other"}).filter(([m])=>i.some(({row:u,byColumn:c})=>c.has(m)||m==="other"&&u.note)),r=i.map(({row:m,byColumn:u})=>[...[m.name,m.radio,m.range?(0,a.vb)(m.range.value):a.jc].map(c=>[c]),...e.map(([c])=>[te(u.get(c)??[],m,n),c==="other"&&m.note&&o`<div class="faint">${m.note}</div>`]),w(m,n,m.cell??String(m.line))]),s=["Transmitter","Radio","Frequency",...e.map(([,m])=>m),"Line"],l=t[0]&&o`<code>${(0,a.Vb)(t[0].file,n)}</code>`;return o`<p class="lead">From ${l}, unless another file is named. Powers are per chain.</p>
${b(s,"l".repeat(s.length-1),r)}`}function ie(t){let n=t.filter(i=>i.chains.length>1).flatMap(i=>[...i.chains.map((e,r)=>[r===0&&i.name,e.name??String(r+1),e.gainDbi?(0,a.tb)((0,a.qb)(e)):a.jc,e.gainDbi?(0,a.tb)(e.gainDbi.value):a.jc,(0,a.wb)((0,a.ob)(e),"up")]),["",o`<b>Total, ${i.correlated?.value?"correlated":"uncorrelated"}</b>`,"","",o`<b>${(0,a.wb)((0,a.pb)(i),"up")}</b>`]]);return n.length>0&&o`<h3>MIMO totals</h3>
${b(["Transmitter","Chain","Max. power (dBm)","Gain (dBi)","EIRP (mW)"],"ll",n)}`}var P=["#1f5f9e","#e69f00","#1b8a6b","#b05a9a","#7bb6e0","#7a7a7a"],ne=new z(`
@page { margin: 16mm 14mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif } }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { font: 14px/1.45 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 900px; margin: 32px auto; padding: 0 16px }
h1 { font-size: 1.9em; margin: 0 }
h2 { font-size: 1.45em; margin: 1.4em 0 .4em; border-bottom: 2px solid #1c2128 }
h3 { font-size: 1.15em; margin: 1.5em 0 .3em }
h4 { font-size: 1em; margin: 1.1em 0 .2em }
h2, h3, h4, .lead { break-after: avoid }
h2, p, li, td.text { overflow-wrap: break-word }
p { margin: .4em 0 }
code { font: .9em ui-monospace, monospace; overflow-wrap: anywhere }
a { color: #1f5f9e }
table { border-collapse: collapse; width: 100%; margin: .5em 0 1em; font-size: .9em; font-variant-numeric: tabular-nums }
th, td { padding: .22em .5em; border-bottom: 1px solid #d8dde3; vertical-align: top }
th { background: #f0f3f6; vertical-align: bottom }
tr, figure, .together { break-inside: avoid }
.text { text-align: left }
.number { text-align: right }
.long { min-width: 11em }
.short, mark { white-space: nowrap }
.number + .text { padding-left: 2em }
sup, sub { line-height: 0 }
.verdict { padding: .6em .9em; margin: 1em 0; border-left: 5px solid; background: #f6f8fa; font-size: 1.1em }
.verdict span { color: #1c2128 }
.pass { color: #17693a }
.fail, .invalid, .error { color: #b3261e }
.unassessed, .warning { color: #8a5a00 }
mark { background: #ffe9a8; font-weight: 700; padding: 0 .2em }
.faint, figcaption { color: #57606a; font-size: .9em }
.columns { display: grid; grid-template-columns: 1fr 1fr; gap: 0 2em }
figure { margin: 1em 0 }
svg { width: 100%; height: auto; font-size: 11px }
@media screen and (max-width: 720px) { table { display: block; overflow-x: auto } .columns { display: block } }
@media print { body { font-size: 9.5pt; margin: 0; padding: 0; max-width: none } section + section { break-before: page } a { color: inherit; text-decoration: none } }
`),re=760,O=340,v={left:62,right:745,top:30,bottom:298},B=["none","7 3","2 3","9 3 2 3"],C=300,se=7;function q(t,n,i,e){let[r,s]=[Math.floor(Math.log10(t)),Math.ceil(Math.log10(n))],l=Array.from({length:s-r+1},(u,c)=>10**(r+c)),m=l.length>4?[1]:[1,2,5];return{min:t,max:n,at:u=>i+(e-i)*Math.log(u/t)/Math.log(n/t),ticks:l.flatMap(u=>m.map(c=>c*u)).filter(u=>u>=t&&u<=n)}}function oe({rules:t}){let n=new Map;for(let{source:i,densityWM2:e,basis:r}of t.flatMap(s=>s.rows))r==="exemption"||r==="sar"||!e||
!(0,a.X)(i.output)||n.set(i.name,{name:i.name,...i.output.range,densityWM2:e});return[...n.values()].sort((i,e)=>e.densityWM2-i.densityWM2).slice(0,C)}function le(t,n){return t.flatMap(i=>{let[e,r]=[Math.max(i.fromMhz,n.min),Math.min(i.toMhz,n.max)];return e<r?[e,r].map(s=>[s,(0,a.aa)(i,s)]):[]})}function me(t,n,i){let e=t.map(s=>({left:n.at(s.lowMhz)-4,right:n.at(s.highMhz)+4,y:i.at(s.densityWM2)})),r=[...e];return e.map((s,l)=>{let m=(0,a.d)(t[l]?.name??"",24),u=m.length*se,c=[s.right+3,s.left-
3-u].map(h=>({left:h,right:h+u,y:s.y})).filter(h=>h.left>v.left&&h.right<v.right).find(h=>!r.some(d=>d.left<h.right&&h.left<d.right&&Math.abs(d.y-h.y)<12));if(!c)return null;r.push(c);let $=c.left>s.left;return o`<text x="${$?c.left:c.right}" y="${s.y+4}" text-anchor="${$?"start":"end"}">${m}</text>`})}function ce(t,n){let{left:i,right:e,top:r,bottom:s}=v;return[t.ticks.map(l=>o`<path d="M${t.at(l)} ${r}V${s}" stroke="#e3e7eb"/><text x="${t.at(l)}" y="${s+15}" text-anchor="middle">${(0,a.tb)(l)}</text>`),
n.ticks.map(l=>o`<path d="M${i} ${n.at(l)}H${e}" stroke="#e3e7eb"/><text x="${i-6}" y="${n.at(l)+4}" text-anchor="end">${(0,a.tb)(l)}</text>`),o`<path d="M${i} ${r}V${s}H${e}" fill="none" stroke="#57606a"/>
<text x="${(i+e)/2}" y="${O-6}" text-anchor="middle">Frequency (MHz)</text>
<text transform="translate(11 ${(r+s)/2}) rotate(-90)" text-anchor="middle">Power density (W/m²)</text>`]}function ue(t){let n=oe(t);if(n.length===0)return null;let i=n.flatMap(c=>[c.lowMhz,c.highMhz]),e=q(Math.min(...i)/2,Math.max(...i)*2,v.left,v.right),r=t.rules.map(({ruleSet:c})=>({title:`${c.label} limit`,corners:le(c.limitsWM2[t.scenario.tier],e)})),s=[...n.map(c=>c.densityWM2),...r.flatMap(c=>c.corners.map(([,$])=>$))],l=q(Math.min(...s)/1.6,Math.max(...s)*1.6,v.bottom,v.top),m=r.map(({title:c,
corners:$},h)=>{let d=o`fill="none" stroke-width="2" stroke="${P[h]}" stroke-dasharray="${B[h%B.length]}"`,f=v.left+h*165;return o`<polyline points="${$.map(([p,g])=>o`${e.at(p)},${l.at(g)} `)}" ${d}/>
<path d="M${f} 12h26" ${d}/><text x="${f+31}" y="16">${c}</text>`}),u=n.map(c=>o`<path d="M${e.at(c.lowMhz)} ${l.at(c.densityWM2)}H${e.at(c.highMhz)}" stroke="#1c2128" stroke-opacity=".75" stroke-width="6" stroke-linecap="round"><title>${c.name}</title></path>`);return o`<figure><svg viewBox="0 0 ${re} ${O}" role="img" aria-label="Power density of each transmitter against the limits, over frequency">
${ce(e,l)}${m}${u}${me(n,e,l)}
</svg><figcaption>Each transmitter alone, across its band${n.length===C&&`; the ${C} highest`}. Both axes are logarithmic.</figcaption></figure>`}function he({factor:t,exponent:n,divisor:i}){if(!n)return String(t);let e=n===1?o`<i>f</i>`:o`<i>f</i><sup>${String(n).replace("-","\u2212")}</sup>`;return o`${t&&`${t} \xD7 `}${e}${i&&` / ${i}`}`}function de(t){let n=new Set(t.devices.flatMap(({judged:i})=>i?.device.tier.value??[]));return(0,a.wc)(t).flatMap(({label:i,citation:e,edition:r,limitsWM2:s})=>[
...n].map(l=>{let m=s[l].map(u=>[`${u.fromMhz} \u2013 ${u.toMhz}`,he(u)]);return o`<div class="together"><h4>${i}, ${D[l].toLowerCase()}</h4>
<p class="faint">${e} (${r})</p>${b([o`<i>f</i> (MHz)`,"Limit (W/m\xB2)"],"l",m)}</div>`}))}var fe=[["EIRP of a chain",o`power + amplifier + tolerance + gain − loss, in dB, then × duty cycle`],["EIRP from ERP or field",o`1.64 × ERP, or (<i>E</i> × <i>r</i>)² / 30 for a field <i>E</i> measured at <i>r</i>`],["EIRP of several chains",o`Σ EIRP if uncorrelated; (Σ √EIRP)² if correlated`],["Power density",o`<i>S</i> = <i>k</i> × EIRP / (4π<i>d</i>²), with reflection factor <i>k</i> and distance <i>d</i>`],
["Fraction",o`<i>S</i> / limit, at the frequency in the band where the limit is lowest`],["Sum",o`Σ of each radio's highest fraction, for each set of radios. At most 1 passes.`],["Minimum distance",o`√(<i>k</i> × EIRP / (4π × limit)); for a device, the distance from all antennas at which the worst sum is 1`],["Headroom",o`The dB by which a transmitter may rise before a sum that holds it exceeds 1`]],pe={fcc:o`<p><b>FCC, 47 CFR 1.1307(b)(3).</b> A source is exempt if its conducted power is at most 1 mW;
or, at 0.3–6 GHz and 0.5–40 cm, if neither that power nor its ERP exceeds <i>P</i><sub>th</sub> = <i>P</i><sub>20</sub> × min(<i>d</i> / 20 cm, 1)<sup><i>x</i></sup>,
where <i>P</i><sub>20</sub> = min(2040 <i>F</i>, 3060) mW, <i>x</i> = log<sub>10</sub>(<i>P</i><sub>20</sub> √<i>F</i> / 60) and <i>F</i> is in GHz;
or, beyond λ/2π, if its ERP is within the rule's table (0.0128 <i>f</i> <i>d</i>² W at 300–1500 MHz and 19.2 <i>d</i>² W above, <i>d</i> in metres).
Several sources add their ratios; the 1 mW test counts only if they total less than 1 mW.
Under 20 cm and up to 6 GHz this sum decides, and above 1 it calls for a SAR evaluation.</p>`,ised:o`<p><b>Canada, RSS-102 Issue 5, 2.5.2.</b> The EIRP thresholds are 1 W below 20 MHz, 4.49 / √<i>f</i> W to 48 MHz,
0.6 W to 300 MHz, 0.0131 <i>f</i><sup>0.6834</sup> W to 6 GHz and 5 W above. Adding the ratios of several sources is unconfirmed practice.
The limits here are those of Safety Code 6 (2015); no claim is made about RSS-102 Issue 6.</p>`};function $e(t){let n=(0,a.wc)(t),i=n.flatMap(({id:e})=>pe[e]??[]);return n.length>0&&o`<section><h2>Method</h2>
<p class="lead">The far-field model, with every antenna's peak gain aimed at the same person. It does not predict SAR.
Figures are compared unrounded and shown rounded towards the safe side.</p>
${b(["Quantity","Equation"],"ll",fe)}
<h3>Limits</h3>
<p class="lead">Power density, or its plane-wave equivalent; 10 W/m² is 1 mW/cm². A shared edge takes the lower limit.
Time averaging is credited only as the declared source-based duty cycle.</p><div class="columns">${de(t)}</div>
${i.length>0&&o`<h3>Exemption tests</h3>${i}`}</section>`}var ge=8,T=t=>o`<b class="${t}">${a.Yb[t]}</b>`;function be({rules:t}){return b(["Standard","Result","Worst case","Sum","Share","Min. MPE distance (cm)"],"lll",t.map(({ruleSet:n,status:i,worst:e,minDistanceCm:r})=>[o`<b>${n.label}</b><div class="faint">${n.citation} (${n.edition})</div>`,T(i),e&&[x((0,a.sc)(e)),e.bound!=="limit"&&o`<div class="faint">as a share of the ${e.bound}</div>`],(0,a.nc)(e?.sum??null),(0,a.mc)(e?.sum),(0,a.oc)(r)]))}
function A(t,n){let i=new Map(n.rows.map(e=>[e.source.name,e]));return t.map(e=>i.get(e.name))}function xe(t,n){let i=a.uc.filter(({heading:s})=>s!=="Exempt by"),e=A(n,t).flatMap((s,l)=>{if(!s)return[];let m=(0,X.b)(n[l],s,t);return[[s.source.name,...i.map(({cell:u})=>u(s,t)),m===null?a.jc:(0,a.ia)(m,2).toFixed(2),(0,a.oc)(s.mpe?.minDistanceCm)]]}),r=i.map(({heading:s})=>s);return o`<h4>${t.ruleSet.label}</h4><p class="lead faint">${(0,a.tc)(t)}</p>
${b(["Transmitter",...r,"Max. gain (dBi)","Min. distance (cm)"],"l",e)}`}function we(t,n){let i=A(n,t);return t.combinations.map((e,r)=>{let{shares:s,undecided:l,sum:m,isByExemption:u}=e,c=()=>{let $=new Map(s.map(h=>[h.row.source.radio,h]));return i.map(h=>{let d=h&&$.get(h.source.radio);if(!h||!d)return h&&l.includes(h)?"\u25CF":"";let f=(0,a.Xa)(h),p=d.row===h,g=m!==null&&f!==null&&(p||!u)?(0,a.mc)(p?m:m-d.share+f):"\u25CF";return p&&e===t.worst?o`<mark>${g} ★</mark>`:g})};return{heading:o`${t.
ruleSet.label}<br>set ${r+1}`,sum:m??Number.MAX_VALUE,cells:c}})}function ve({rules:t},n){let i=Math.floor(ge/t.length),e=t.flatMap(l=>(0,a.ea)(we(l,n),i,({sum:m})=>m)),r=e.map(l=>l.cells()),s=t.some(l=>l.combinations.length>i);return o`<p class="lead">Each cell is the sum with that transmitter on and the set's other radios at their worst.
A blank means that the transmitter is not in the set, ● that it is but no sum is given, and ★ the worst case.
${s&&`Only each standard's ${i} highest sets are shown.`}</p>
${b(["Transmitter","Radio",...e.map(({heading:l})=>l)],"ll",n.map((l,m)=>[l.name,l.radio,...r.map(u=>u[m])]))}`}var G=t=>typeof t=="number"?`${(0,a.mc)(t)}, ${(0,a.lc)(t)?"exempt":"not exempt"}`:a.jc;function ye({rules:t}){let n=t.flatMap(i=>i.combinations.map((e,r)=>{let s=e.shares.slice(0,30).map(({row:u,share:c})=>`${u.source.name} ${(0,a.nc)(c)}`),l=(0,a.nc)(e.sum),{alone:m}=e;return[`${i.ruleSet.label}, set ${r+1}`,e.undecided.length>0||e.shares.length>30?x((0,a.sc)(e)):[s.join(" + "),m&&`;\
 ${m.row.source.name} alone ${(0,a.nc)(m.share)}`],e===i.worst?o`<mark>${l} ★</mark>`:l,T(e.status),G(e.exemptionSum)]}));return b(["Set","Terms","Sum","Result","Exemption sum"],"ll",n)}function Me(t,n){let i=t.rules.filter(l=>l.ruleSet.exemptionCitation??l.rows.some(m=>m.basis==="exemption")),e=i.map(l=>A(n,l)),r=n.map((l,m)=>[l.name,...e.flatMap(u=>{let c=u[m]?.exemption;return[c?.criterion.name??a.jc,G(c?.ratio)]})]),s=i.flatMap(({ruleSet:l})=>[`${l.label} test`,"Of threshold"]);return i.length>
0&&o`<h3>Exemptions from routine evaluation</h3>
<p class="lead">Each transmitter alone, under the valid test that favours it. From 20 cm these only inform.</p>
${b(["Transmitter",...s],`l${"lr".repeat(i.length)}`,r)}`}var L=760,y=150,Se=540,M=24,V=26,F=16,H=3;function ke(t){let n=t.flatMap(i=>i.shares).sort((i,e)=>e.share-i.share);return[...new Set(n.map(({row:i})=>i.source.name))].slice(0,P.length-1)}function Pe({rules:t}){let n=t.flatMap(({combinations:d,ruleSet:f})=>d.map((p,g)=>({combination:p,title:`${f.label}, set ${g+1}`,sum:p.sum??-1})).filter(({sum:p})=>p>=0)),i=(0,a.ea)(n,F,({sum:d})=>d);if(i.length===0)return null;let e=ke(i.map(d=>d.combination)),
r=d=>e.includes(d)?e.indexOf(d):e.length,s=Se/Math.max(1,...i.map(d=>d.sum)),l=M+i.length*V,m=i.map(({combination:d,title:f,sum:p},g)=>{let R=M+g*V,j=y,Z=P.map((K,Q)=>{let Y=(d.alone?[d.alone]:d.shares).filter(({row:E})=>r(E.source.name)===Q),k=s*(0,a.ca)(Y,({share:E})=>E);return j+=k,k>0&&o`<rect x="${j-k}" y="${R+4}" width="${k}" height="18" fill="${K}"/>`});return o`<text x="${y-8}" y="${R+17}" text-anchor="end">${f}</text>${Z}
<text x="${L-2}" y="${R+17}" text-anchor="end" font-weight="700">${(0,a.sb)(p)}</text>`}),u=i.some(d=>d.combination.shares.some(({row:f})=>!e.includes(f.source.name))),c=[...e,...u?["Others"]:[]].map((d,f)=>{let p=y+f%H*190,g=l+14+Math.floor(f/H)*18;return o`<rect x="${p}" y="${g}" width="11" height="11" fill="${P[f]}"/><text x="${p+16}" y="${g+10}">${(0,a.d)(d,26)}</text>`}),$=y+s,h=l+16+18*Math.ceil(c.length/H);return o`<figure><svg viewBox="0 0 ${L} ${h}" role="img" aria-label="Sum of fractions for each set of radios, against the limit">
<path d="M${y} ${M}V${l}" stroke="#57606a"/>${m}
<path d="M${$} ${M-6}V${l+4}" stroke="#b3261e" stroke-width="2" stroke-dasharray="5 3"/>
<text x="${$}" y="${M-10}" text-anchor="middle" fill="#b3261e">Limit (100 %)</text>${c}
</svg><figcaption>The worst case of each set of radios, by transmitter${n.length>F&&`; the ${F} highest`}.</figcaption></figure>`}var S=1e3,N=10,J=(t,n)=>o`<p class="verdict ${t}"><b>${a.Yb[t]}.</b> <span>${x(n)}</span></p>`;function Re({device:t,assessment:n}){if(t.rows.length<=S)return t.rows;let i=n.rules.flatMap(r=>(0,a.rc)(r.rows).slice(0,S)),e=new Set(i.map(r=>r.source.name));return t.rows.filter(r=>e.has(r.name))}function Ee(t,n){let{device:i,assessment:e}=t,r=Re(t),s=i.rows.length-r.length;
return o`${Pe(e)}
<h3>Assumptions</h3>${ee(i,n)}
<h3>Transmitters</h3>
${s>0&&o`<p class="warning">The tables leave out ${(0,a.j)(s,"lower row")}. The sums and the JSON report include them.</p>`}
${ae(r,n)}${ie(r)}
<h3>Stand-alone results</h3>${ue(e)}${e.rules.map(l=>xe(l,r))}
<h3>Simultaneous transmission</h3>${ve(e,r)}
<h3>Sums of fractions</h3>${ye(e)}
${Me(e,r)}`}function U(t,n){let i=t.slice(0,S).map(r=>o`<li><b class="${r.severity}">${r.severity}</b> ${w(r,n)}: ${x(r.message)}</li>`),e=t.length>S&&o`<li>${t.length-S} more are in the JSON report.</li>`;return i.length>0&&o`<ul>${i}${e}</ul>`}function ze(t,n){let i=[...(0,a.gc)(t),...(0,a.hc)(t,"warning")],e=(0,a.fc)(t);return[U(i,n),e&&o`<p>${e}</p>`]}function We(t,n,i){let{judged:e,name:r,board:s}=t;return o`<section><h2>${r}${s&&o`: <code>${s}</code>`}</h2>
${n&&J(t.status,(0,a.ac)(t))}
${e&&be(e.assessment)}${ze(t,i)}${e&&Ee(e,i)}
</section>`}function Ce(t,n){let i=t.map(e=>{let{judged:r}=e,s=(0,a.bc)(e);return[[e.board?o`<code>${e.board}</code>`:e.name,s&&o`<div class="faint">${x(s.message)} ${w(s,n)}</div>`],o`<code>${e.file}</code>`,T(e.status),(0,a.Zb)((0,a.eb)(r?.assessment))??a.jc,r?(0,a.qc)(r.device):a.jc]});return b(["Device","Power table","Result","Worst case","Highest power"],"llll",i)}function Te(t){let n=r=>((0,a.db)(r)?1e9:0)+((0,a.Za)(r.judged?.assessment)??0),i=t.filter(({board:r})=>r),e=new Set((0,a.ea)(i,
N,n));return t.filter(r=>!r.board||e.has(r))}function Ae(t,n){let i={...n,showPath:m=>m},{devices:e}=t,r=e.length>1,s=Te(e),l=e.length-s.length;return o`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>RF exposure calculation${!r&&e[0]&&`: ${e[0].name}`}</title>
<style>${ne}</style></head><body>
<header><h1>RF exposure calculation</h1>
<p class="faint">Maximum permissible exposure (MPE), calculated by mpe-gate from ${i.revision?x(i.revision):"files with no known commit"}.
The inputs are declared, not measured. This is no accredited laboratory's attestation and does not replace certification.</p>
${J(t.status,(0,a.ec)(t))}
${(0,a.Ub)(t).map(m=>o`<p class="error">${x(m)}</p>`)}
${(0,a.Tb)(t).map(m=>o`<p class="warning">${x(m)}</p>`)}
${U((0,a.ic)(t,"warning"),i)}
${r&&Ce(e,i)}
${l>0&&o`<p class="faint">The calculation follows for the ${N} boards that matter most. The JSON report has it for the other ${l}.</p>`}</header>
${s.map(m=>We(m,r,i))}
${$e(t)}
</body></html>
`.source}module.exports={renderHtml:Ae};
