# Its cuts are tangents to a rewritten function, within tightened bounds.
var x; var y;
minimize cost: x + 2*y;
subject to product: x*y >= 1;
subject to sign: x >= 0;
