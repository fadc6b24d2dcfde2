# An indefinite quadratic that describes a convex set.
var x >= 0, <= 10;
var y >= 0, <= 10;
minimize cost: x + y;
subject to product: x*y >= 1;
