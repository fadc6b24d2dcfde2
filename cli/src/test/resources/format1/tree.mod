# Its certificate has every record that encloses the optimum.
var a integer >= 0, <= 9; var b integer; var c integer >= 0, <= 9; var on binary; var x; var y;
maximize gain: 3*a + 4*b + 5*c + x - 2*on + 7;
subject to ball: a^2 + 2*b^2 + 3*c^2 + (x + y)^2 <= 47;
subject to link: 3*x - y/7 = a - b;
subject to switch: x <= 9*on;
subject to budget: 2*a + 3*b + 4*c <= 19.5;
