# Its certificate has every kind of step that changes the program, and a switch.
var x >= 0; var y >= 0; var z; var w; var on binary; var up binary;
minimize cost: x^2 + 2*y^2 + (z + w + x - 1)^2 + exp(w) - 3*x - 4*y - w + on + 1.5*up;
subject to first: x <= 4*on;
subject to second: y <= 4*up;
subject to floor: z >= 0.5;
