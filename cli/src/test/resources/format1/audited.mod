# Bare cuts with free variables: proved, within tolerance and refuted.
var x; var y; var z;
subject to soft: log(exp(x) + exp(y)) <= z;
subject to cap: z <= 1;
