var x;
var y;
minimize f: (x - 1)^2 + (y - 1)^2;
subject to pair: 0 <= x complements y >= 0;
