'use strict';
var t="YOUR-ORG/mpe-gate",s=`https://raw.githubusercontent.com/${t}/v1/schema/power-table.schema.json`,o=`https://github.com/${t}/blob/v1/docs/glossary.md`;module.exports={a:t,b:s,c:o};
