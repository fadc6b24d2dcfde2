# The worked example of Kronqvist, Lundell and Westerlund (2016); optimum at (8.903615, 12).
var x1 >= 1, <= 20;
var x2 integer >= 1, <= 20;
minimize cost: -x1 - x2;
subject to g1: 0.15*(x1 - 8)^2 + 0.1*(x2 - 6)^2 + 0.025*exp(x1)/x2^2 <= 5;
subject to g2: 1/x1 + 1/x2 - sqrt(x1)*sqrt(x2) <= -4;
subject to l1: 2*x1 - 3*x2 <= 2;
