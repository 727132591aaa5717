const { assess,check,parse,render } = require('./library.cjs')
module.exports = { assess,check,parse,render }
