\ Make 300 units, at a plant that must be opened for it, or buy them.
Minimize
 cost: 2 make + 9 buy + 1000 open
Subject To
 demand: make + buy >= 300
 link: make - 1000000000 open <= 0
Binary
 open
End
