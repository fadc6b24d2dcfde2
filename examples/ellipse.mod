# Kelley's first iterates are (-2, 2), (-0.5625, 2), (0.27807, 2), (-0.52967, 0.83765).
var x1 >= -2, <= 2;
var x2 >= -2, <= 2;
minimize cost: x1 - x2;
subject to ellipse: 3*x1^2 - 2*x1*x2 + x2^2 <= 1;
