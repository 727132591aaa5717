'use strict';
var U=require("./shared-NP272CUC.js"),a=require("./shared-CW6GFIDE.js"),z=class{source;constructor(t){this.source=t}};function I(t){return t instanceof z?t.source:typeof t=="object"&&t?t.map(I).join(""):typeof t=="number"?String(Number(t.toFixed(2))):(0,a.c)(t||"").replace(/[&<>"']/g,n=>`&#${n.charCodeAt(0)};`)}function o(t,...n){return new z(t.map((i,e)=>i+I(n[e])).join(""))}function x(t){return o`${(0,a.g)(t).map(({text:n,isCode:i})=>i?o`<code>${n}</code>`:n)}`}var _=t=>typeof t=="string"&&t.length<=
22;function b(t,n,i){let e=r=>n[r]==="l"?"text":"number";return o`<table>
<thead><tr>${t.map((r,s)=>o`<th class="${e(s)}">${r}</th>`)}</tr></thead>
<tbody>${i.map(r=>o`<tr>${r.map((s,l)=>o`<td class="${e(l)}${_(s)&&" short"}">${s}</td>`)}</tr>\n`)}</tbody>
</table>`}var O={general:"General public",occupational:"Occupational"};function w(t,n,i=(0,a.Zb)(t,n)){let e=o`<code>${i}</code>`;return n.urlOf?o`<a href="${n.urlOf(t)}">${e}</a>`:e}function ee(t,n){let{distanceCm:i,tier:e,reflection:r,body:s,exclusion:l,simultaneous:c,pins:u}=t,m=(h,d)=>h&&!d?w(h,n):o`<span class="faint">default</span>`,$=c?.value.map(h=>o`<div>${h.join(" + ")}</div>`);return b(["Assumption","Value","Source"],"lll",[["Distance to people",i?(0,a.wb)(i.value,"cm"):"Given for eac\
h transmitter",w(i??t,n)],["Exposure",O[e.value],m(e,e.value==="general")],["Reflection",`${r.value} (density \xD7 ${a.la[r.value]})`,m(r,r.value==="none")],...s.value==="limb"?[["Worn on","A limb only",w(s,n)]]:[],...l?[["FCC SAR test exclusion","KDB 447498 D01 v06",w(l,n)]]:[],["Radios on together",$??"All",m(c,!1)],...u.map(h=>["Pinned file",o`<code>${h.path}</code>, SHA-256 <code>${h.sha256}</code>`,w(h,n)])])}var W={power:"Power",eirp:"EIRP",erp:"ERP",field:"Field",amplifier:"Amplifier",tolerance:"\
Tolerance",gain:"Gain",loss:"Loss",duty:"Duty",distance:"Distance",certified:"Grant"};function te(t,n,i){return t.map(e=>{let r=e.key in W?e.chain:(0,a.Lb)(e),s=e.file===n.file?e.line!==n.line&&`line\xA0${e.line}`:w(e,i),l=x(r?`${r}: ${e.text}`:e.text),c=e.text.length<=12?"short":"long";return o`<div class="${c}">${l}</div>${s&&o`<div class="faint">${s}</div>`}`})}function ae(t,n){let i=t.map(c=>({row:c,byColumn:(0,a.fa)((0,a.Nb)(c).filter(({key:u})=>u!=="frequency"),({key:u})=>u in W?u:"other")})),
e=Object.entries({...W,other:"Other"}).filter(([c])=>i.some(({row:u,byColumn:m})=>m.has(c)||c==="other"&&u.note)),r=i.map(({row:c,byColumn:u})=>[...[c.name,c.radio,c.range?(0,a.xb)(c.range.value):a.nc].map(m=>[m]),...e.map(([m])=>[te(u.get(m)??[],c,n),m==="other"&&c.note&&o`<div class="faint">${c.note}</div>`]),w(c,n,c.cell??String(c.line))]),s=["Transmitter","Radio","Frequency",...e.map(([,c])=>c),"Line"],l=t[0]&&o`<code>${(0,a.Yb)(t[0].file,n)}</code>`;return o`<p class="lead">From ${l}, unless another file is named. Powers are per chain.</p>
${b(s,"l".repeat(s.length-1),r)}`}function ie(t){let n=t.filter(i=>i.chains.length>1).flatMap(i=>[...i.chains.map((e,r)=>[r===0&&i.name,e.name??String(r+1),e.gainDbi?(0,a.vb)((0,a.rb)(e)):a.nc,e.gainDbi?(0,a.vb)(e.gainDbi.value):a.nc,(0,a.yb)((0,a.pb)(e),"up")]),["",o`<b>Total, ${i.correlated?.value?"correlated":"uncorrelated"}</b>`,"","",o`<b>${(0,a.yb)((0,a.qb)(i),"up")}</b>`]]);return n.length>0&&o`<h3>MIMO totals</h3>
${b(["Transmitter","Chain","Max. power (dBm)","Gain (dBi)","EIRP (mW)"],"ll",n)}`}var E=["#1f5f9e","#e69f00","#1b8a6b","#b05a9a","#7bb6e0","#7a7a7a"],ne=new z(`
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
`),re=760,D=340,v={left:62,right:745,top:30,bottom:298},B=["none","7 3","2 3","9 3 2 3"],C=300,se=7;function q(t,n,i,e){let[r,s]=[Math.floor(Math.log10(t)),Math.ceil(Math.log10(n))],l=Array.from({length:s-r+1},(u,m)=>10**(r+m)),c=l.length>4?[1]:[1,2,5];return{min:t,max:n,at:u=>i+(e-i)*Math.log(u/t)/Math.log(n/t),ticks:l.flatMap(u=>c.map(m=>m*u)).filter(u=>u>=t&&u<=n)}}function oe({rules:t}){let n=new Map;for(let{source:i,densityWM2:e,basis:r}of t.flatMap(s=>s.rows))r==="exemption"||r==="sar"||!e||
!(0,a.X)(i.output)||n.set(i.name,{name:i.name,...i.output.range,densityWM2:e});return[...n.values()].sort((i,e)=>e.densityWM2-i.densityWM2).slice(0,C)}function le(t,n){return t.flatMap(i=>{let[e,r]=[Math.max(i.fromMhz,n.min),Math.min(i.toMhz,n.max)];return e<r?[e,r].map(s=>[s,(0,a.aa)(i,s)]):[]})}function ce(t,n,i){let e=t.map(s=>({left:n.at(s.lowMhz)-4,right:n.at(s.highMhz)+4,y:i.at(s.densityWM2)})),r=[...e];return e.map((s,l)=>{let c=(0,a.d)(t[l]?.name??"",24),u=c.length*se,m=[s.right+3,s.left-
3-u].map(h=>({left:h,right:h+u,y:s.y})).filter(h=>h.left>v.left&&h.right<v.right).find(h=>!r.some(d=>d.left<h.right&&h.left<d.right&&Math.abs(d.y-h.y)<12));if(!m)return null;r.push(m);let $=m.left>s.left;return o`<text x="${$?m.left:m.right}" y="${s.y+4}" text-anchor="${$?"start":"end"}">${c}</text>`})}function me(t,n){let{left:i,right:e,top:r,bottom:s}=v;return[t.ticks.map(l=>o`<path d="M${t.at(l)} ${r}V${s}" stroke="#e3e7eb"/><text x="${t.at(l)}" y="${s+15}" text-anchor="middle">${(0,a.vb)(l)}</text>`),
n.ticks.map(l=>o`<path d="M${i} ${n.at(l)}H${e}" stroke="#e3e7eb"/><text x="${i-6}" y="${n.at(l)+4}" text-anchor="end">${(0,a.vb)(l)}</text>`),o`<path d="M${i} ${r}V${s}H${e}" fill="none" stroke="#57606a"/>
<text x="${(i+e)/2}" y="${D-6}" text-anchor="middle">Frequency (MHz)</text>
<text transform="translate(11 ${(r+s)/2}) rotate(-90)" text-anchor="middle">Power density (W/m²)</text>`]}function ue(t){let n=oe(t);if(n.length===0)return null;let i=n.flatMap(m=>[m.lowMhz,m.highMhz]),e=q(Math.min(...i)/2,Math.max(...i)*2,v.left,v.right),r=t.rules.map(({ruleSet:m})=>({title:`${m.label} limit`,corners:le(m.limitsWM2[t.scenario.tier],e)})),s=[...n.map(m=>m.densityWM2),...r.flatMap(m=>m.corners.map(([,$])=>$))],l=q(Math.min(...s)/1.6,Math.max(...s)*1.6,v.bottom,v.top),c=r.map(({title:m,
corners:$},h)=>{let d=o`fill="none" stroke-width="2" stroke="${E[h]}" stroke-dasharray="${B[h%B.length]}"`,f=v.left+h*165;return o`<polyline points="${$.map(([p,g])=>o`${e.at(p)},${l.at(g)} `)}" ${d}/>
<path d="M${f} 12h26" ${d}/><text x="${f+31}" y="16">${m}</text>`}),u=n.map(m=>o`<path d="M${e.at(m.lowMhz)} ${l.at(m.densityWM2)}H${e.at(m.highMhz)}" stroke="#1c2128" stroke-opacity=".75" stroke-width="6" stroke-linecap="round"><title>${m.name}</title></path>`);return o`<figure><svg viewBox="0 0 ${re} ${D}" role="img" aria-label="Power density of each transmitter against the limits, over frequency">
${me(e,l)}${c}${u}${ce(n,e,l)}
</svg><figcaption>Each transmitter alone, across its band${n.length===C&&`; the ${C} highest`}. Both axes are logarithmic.</figcaption></figure>`}function he({factor:t,exponent:n,divisor:i}){if(!n)return String(t);let e=n===1?o`<i>f</i>`:o`<i>f</i><sup>${String(n).replace("-","\u2212")}</sup>`;return o`${t&&`${t} \xD7 `}${e}${i&&` / ${i}`}`}function de(t){let n=new Set(t.devices.flatMap(({judged:i})=>i?.device.tier.value??[]));return(0,a.Ac)(t).flatMap(({label:i,citation:e,edition:r,limitsWM2:s})=>[
...n].map(l=>{let c=s[l].map(u=>[`${u.fromMhz} \u2013 ${u.toMhz}`,he(u)]);return o`<div class="together"><h4>${i}, ${O[l].toLowerCase()}</h4>
<p class="faint">${e} (${r})</p>${b([o`<i>f</i> (MHz)`,"Limit (W/m\xB2)"],"l",c)}</div>`}))}var fe=[["EIRP of a chain",o`power + amplifier + tolerance + gain − loss, in dB, then × duty cycle`],["EIRP from ERP or field",o`1.64 × ERP, or (<i>E</i> × <i>r</i>)² / 30 for a field <i>E</i> measured at <i>r</i>`],["EIRP of several chains",o`Σ EIRP if uncorrelated; (Σ √EIRP)² if correlated`],["Power density",o`<i>S</i> = <i>k</i> × EIRP / (4π<i>d</i>²), with reflection factor <i>k</i> and distance <i>d</i>`],
["Fraction",o`<i>S</i> / limit, at the frequency in the band where the limit is lowest`],["Sum",o`Σ of each radio's highest fraction, for each set of radios. At most 1 passes.`],["Minimum distance",o`√(<i>k</i> × EIRP / (4π × limit)); for a device, the distance from all antennas at which the worst sum is 1`],["Headroom",o`The dB by which a transmitter may rise before a sum that holds it exceeds 1`]],pe={fcc:o`<p><b>FCC, 47 CFR 1.1307(b)(3).</b> A source is exempt if its conducted power is at most 1 mW;
or, at 0.3–6 GHz and 0.5–40 cm, if neither that power nor its ERP exceeds <i>P</i><sub>th</sub> = <i>P</i><sub>20</sub> × min(<i>d</i> / 20 cm, 1)<sup><i>x</i></sup>,
where <i>P</i><sub>20</sub> = min(2040 <i>F</i>, 3060) mW, <i>x</i> = log<sub>10</sub>(<i>P</i><sub>20</sub> √<i>F</i> / 60) and <i>F</i> is in GHz;
or, beyond λ/2π, if its ERP is within the rule's table (0.0128 <i>f</i> <i>d</i>² W at 300–1500 MHz and 19.2 <i>d</i>² W above, <i>d</i> in metres).
Several sources add their ratios; the 1 mW test counts only if they total less than 1 mW.
Under 20 cm and up to 6 GHz this sum decides, and above 1 it calls for a SAR evaluation.</p>`,ised:o`<p><b>Canada, RSS-102 Issue 5, 2.5.2.</b> The EIRP thresholds are 1 W below 20 MHz, 4.49 / √<i>f</i> W to 48 MHz,
0.6 W to 300 MHz, 0.0131 <i>f</i><sup>0.6834</sup> W to 6 GHz and 5 W above. Adding the ratios of several sources is unconfirmed practice.
The limits here are those of Safety Code 6 (2015); no claim is made about RSS-102 Issue 6.</p>`};function $e(t){let n=(0,a.Ac)(t),i=n.flatMap(({id:e})=>pe[e]??[]);return n.length>0&&o`<section><h2>Method</h2>
<p class="lead">The far-field model, with every antenna's peak gain aimed at the same person. It does not predict SAR.
Figures are compared unrounded and shown rounded towards the safe side.</p>
${b(["Quantity","Equation"],"ll",fe)}
<h3>Limits</h3>
<p class="lead">Power density, or its plane-wave equivalent; 10 W/m² is 1 mW/cm². A shared edge takes the lower limit.
Time averaging is credited only as the declared source-based duty cycle.</p><div class="columns">${de(t)}</div>
${i.length>0&&o`<h3>Exemption tests</h3>${i}`}</section>`}var ge=8,T=t=>o`<b class="${t}">${a.$b[t]}</b>`;function be({rules:t}){return b(["Standard","Result","Worst case","Sum","Share","Min. MPE distance (cm)"],"lll",t.map(({ruleSet:n,status:i,worst:e,minDistanceCm:r})=>[o`<b>${n.label}</b><div class="faint">${n.citation} (${n.edition})</div>`,T(i),e&&[x((0,a.wc)(e)),e.bound!=="limit"&&o`<div class="faint">as a share of the ${e.bound}</div>`],(0,a.rc)(e?.sum??null),(0,a.qc)(e?.sum),(0,a.sc)(r)]))}
function A(t,n){let i=new Map(n.rows.map(e=>[e.source.name,e]));return t.map(e=>i.get(e.name))}function xe(t,n){let i=a.yc.filter(({heading:s})=>s!=="Exempt by"),e=A(n,t).flatMap((s,l)=>{if(!s)return[];let c=(0,U.b)(n[l],s,t);return[[s.source.name,...i.map(({cell:u})=>u(s,t)),c===null?a.nc:(0,a.ia)(c,2).toFixed(2),(0,a.sc)(s.mpe?.minDistanceCm)]]}),r=i.map(({heading:s})=>s);return o`<h4>${t.ruleSet.label}</h4><p class="lead faint">${(0,a.xc)(t)}</p>
${b(["Transmitter",...r,"Max. gain (dBi)","Min. distance (cm)"],"l",e)}`}function we(t,n){let i=A(n,t);return t.combinations.map((e,r)=>{let{shares:s,undecided:l,sum:c,isByExemption:u}=e,m=()=>{let $=new Map(s.map(h=>[h.row.source.radio,h]));return i.map(h=>{let d=h&&$.get(h.source.radio);if(!h||!d)return h&&l.includes(h)?"\u25CF":"";let f=(0,a.Xa)(h),p=d.row===h,g=c!==null&&f!==null&&(p||!u)?(0,a.qc)(p?c:c-d.share+f):"\u25CF";return p&&e===t.worst?o`<mark>${g} ★</mark>`:g})};return{heading:o`${t.
ruleSet.label}<br>set ${r+1}`,sum:c??Number.MAX_VALUE,cells:m}})}function ve({rules:t},n){let i=Math.floor(ge/t.length),e=t.flatMap(l=>(0,a.ea)(we(l,n),i,({sum:c})=>c)),r=e.map(l=>l.cells()),s=t.some(l=>l.combinations.length>i);return o`<p class="lead">Each cell is the sum with that transmitter on and the set's other radios at their worst.
A blank means that the transmitter is not in the set, ● that it is but no sum is given, and ★ the worst case.
${s&&`Only each standard's ${i} highest sets are shown.`}</p>
${b(["Transmitter","Radio",...e.map(({heading:l})=>l)],"ll",n.map((l,c)=>[l.name,l.radio,...r.map(u=>u[c])]))}`}var G=t=>typeof t=="number"?`${(0,a.qc)(t)}, ${(0,a.pc)(t)?"exempt":"not exempt"}`:a.nc;function ye({rules:t}){let n=t.flatMap(i=>i.combinations.map((e,r)=>{let s=e.shares.slice(0,30).map(({row:u,share:m})=>`${u.source.name} ${(0,a.rc)(m)}`),l=(0,a.rc)(e.sum),{alone:c}=e;return[`${i.ruleSet.label}, set ${r+1}`,e.undecided.length>0||e.shares.length>30?x((0,a.wc)(e)):[s.join(" + "),c&&`;\
 ${c.row.source.name} alone ${(0,a.rc)(c.share)}`],e===i.worst?o`<mark>${l} ★</mark>`:l,T(e.status),G(e.exemptionSum)]}));return b(["Set","Terms","Sum","Result","Exemption sum"],"ll",n)}function Me(t,n){let i=t.rules.filter(l=>l.ruleSet.exemptionCitation??l.rows.some(c=>c.basis==="exemption")),e=i.map(l=>A(n,l)),r=n.map((l,c)=>[l.name,...e.flatMap(u=>{let m=u[c]?.exemption;return[m?.criterion.name??a.nc,G(m?.ratio)]})]),s=i.flatMap(({ruleSet:l})=>[`${l.label} test`,"Of threshold"]);return i.length>
0&&o`<h3>Exemptions from routine evaluation</h3>
<p class="lead">Each transmitter alone, under the valid test that favours it. From 20 cm these only inform.</p>
${b(["Transmitter",...s],`l${"lr".repeat(i.length)}`,r)}`}var L=760,y=150,Se=540,M=24,N=26,F=16,H=3;function ke(t){let n=t.flatMap(i=>i.shares).sort((i,e)=>e.share-i.share);return[...new Set(n.map(({row:i})=>i.source.name))].slice(0,E.length-1)}function Ee({rules:t}){let n=t.flatMap(({combinations:d,ruleSet:f})=>d.map((p,g)=>({combination:p,title:`${f.label}, set ${g+1}`,sum:p.sum??-1})).filter(({sum:p})=>p>=0)),i=(0,a.ea)(n,F,({sum:d})=>d);if(i.length===0)return null;let e=ke(i.map(d=>d.combination)),
r=d=>e.includes(d)?e.indexOf(d):e.length,s=Se/Math.max(1,...i.map(d=>d.sum)),l=M+i.length*N,c=i.map(({combination:d,title:f,sum:p},g)=>{let P=M+g*N,j=y,Z=E.map((K,Q)=>{let Y=(d.alone?[d.alone]:d.shares).filter(({row:R})=>r(R.source.name)===Q),k=s*(0,a.ca)(Y,({share:R})=>R);return j+=k,k>0&&o`<rect x="${j-k}" y="${P+4}" width="${k}" height="18" fill="${K}"/>`});return o`<text x="${y-8}" y="${P+17}" text-anchor="end">${f}</text>${Z}
<text x="${L-2}" y="${P+17}" text-anchor="end" font-weight="700">${(0,a.ub)(p)}</text>`}),u=i.some(d=>d.combination.shares.some(({row:f})=>!e.includes(f.source.name))),m=[...e,...u?["Others"]:[]].map((d,f)=>{let p=y+f%H*190,g=l+14+Math.floor(f/H)*18;return o`<rect x="${p}" y="${g}" width="11" height="11" fill="${E[f]}"/><text x="${p+16}" y="${g+10}">${(0,a.d)(d,26)}</text>`}),$=y+s,h=l+16+18*Math.ceil(m.length/H);return o`<figure><svg viewBox="0 0 ${L} ${h}" role="img" aria-label="Sum of fractions for each set of radios, against the limit">
<path d="M${y} ${M}V${l}" stroke="#57606a"/>${c}
<path d="M${$} ${M-6}V${l+4}" stroke="#b3261e" stroke-width="2" stroke-dasharray="5 3"/>
<text x="${$}" y="${M-10}" text-anchor="middle" fill="#b3261e">Limit (100 %)</text>${m}
</svg><figcaption>The worst case of each set of radios, by transmitter${n.length>F&&`; the ${F} highest`}.</figcaption></figure>`}var S=1e3,V=10,X=(t,n,i)=>o`<p class="verdict ${t}"><b>${(0,a.ac)(t,n)}.</b> <span>${x(i)}</span></p>`;function Pe({device:t,assessment:n}){if(t.rows.length<=S)return t.rows;let i=n.rules.flatMap(r=>(0,a.vc)(r.rows).slice(0,S)),e=new Set(i.map(r=>r.source.name));return t.rows.filter(r=>e.has(r.name))}function Re(t,n){let{device:i,assessment:e}=t,r=Pe(t),s=i.rows.length-
r.length;return o`${Ee(e)}
<h3>Assumptions</h3>${ee(i,n)}
<h3>Transmitters</h3>
${s>0&&o`<p class="warning">The tables leave out ${(0,a.j)(s,"lower row")}. The sums and the JSON report include them.</p>`}
${ae(r,n)}${ie(r)}
<h3>Stand-alone results</h3>${ue(e)}${e.rules.map(l=>xe(l,r))}
<h3>Simultaneous transmission</h3>${ve(e,r)}
<h3>Sums of fractions</h3>${ye(e)}
${Me(e,r)}`}function J(t,n){let i=t.slice(0,S).map(r=>o`<li><b class="${r.severity}">${r.severity}</b> ${w(r,n)}: ${x(r.message)}</li>`),e=t.length>S&&o`<li>${t.length-S} more are in the JSON report.</li>`;return i.length>0&&o`<ul>${i}${e}</ul>`}function ze(t,n){let i=[...(0,a.kc)(t),...(0,a.lc)(t,"warning")],e=(0,a.jc)(t);return[J(i,n),e&&o`<p>${e}</p>`]}function We(t,n,i){let{judged:e,name:r,board:s}=t;return o`<section><h2>${r}${s&&o`: <code>${s}</code>`}</h2>
${n&&X(t.status,(0,a.bb)(t),(0,a.ec)(t))}
${e&&be(e.assessment)}${ze(t,i)}${e&&Re(e,i)}
</section>`}function Ce(t,n){let i=t.map(e=>{let{judged:r}=e,s=(0,a.fc)(e);return[[e.board?o`<code>${e.board}</code>`:e.name,s&&o`<div class="faint">${x(s.message)} ${w(s,n)}</div>`],o`<code>${e.file}</code>`,T(e.status),(0,a.bc)((0,a.eb)(r?.assessment))??a.nc,r?(0,a.uc)(r.device):a.nc]});return b(["Device","Power table","Result","Worst case","Highest power"],"llll",i)}function Te(t){let n=r=>((0,a.db)(r)?1e9:0)+((0,a.Za)(r.judged?.assessment)??0),i=t.filter(({board:r})=>r),e=new Set((0,a.ea)(i,
V,n));return t.filter(r=>!r.board||e.has(r))}function Ae(t,n){let i={...n,showPath:c=>c},{devices:e}=t,r=e.length>1,s=Te(e),l=e.length-s.length;return o`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>RF exposure calculation${!r&&e[0]&&`: ${e[0].name}`}</title>
<style>${ne}</style></head><body>
<header><h1>RF exposure calculation</h1>
<p class="faint">Maximum permissible exposure (MPE), calculated by mpe-gate from ${i.revision?x(i.revision):"files with no known commit"}.
The inputs are declared, not measured. This is no accredited laboratory's attestation and does not replace certification.</p>
${X(t.status,(0,a.gb)(t),(0,a.ic)(t))}
${(0,a.Xb)(t).map(c=>o`<p class="error">${x(c)}</p>`)}
${(0,a.Wb)(t).map(c=>o`<p class="warning">${x(c)}</p>`)}
${J((0,a.mc)(t,"warning"),i)}
${r&&Ce(e,i)}
${l>0&&o`<p class="faint">The calculation follows for the ${V} boards that matter most. The JSON report has it for the other ${l}.</p>`}</header>
${s.map(c=>We(c,r,i))}
${$e(t)}
</body></html>
`.source}module.exports={renderHtml:Ae};
