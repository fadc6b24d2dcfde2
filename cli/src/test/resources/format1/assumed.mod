# Too many variables for subdivision, so its cuts assume that the set is convex.
var x1 >= -2, <= 2;
var x2 >= -2, <= 2;
var x3 >= -2, <= 2;
var x4 >= -2, <= 2;
var x5 >= -2, <= 2;
var x6 >= -2, <= 2;
var x7 >= -2, <= 2;
minimize cost: -x1;
subject to wavy: x1^2 + x2^2 + x3^2 + x4^2 + x5^2 + x6^2 + x7^2
  + sin(x1^2 + x2^2 + x3^2 + x4^2 + x5^2 + x6^2 + x7^2 - 2)/2 <= 2;
