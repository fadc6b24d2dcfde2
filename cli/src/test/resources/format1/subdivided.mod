# No rule covers this set, so its cut is proved box by box.
var x >= -4, <= 4;
minimize cost: -x;
subject to touch: (x - 1/2)^2*(x^2 - 1) <= 0;
