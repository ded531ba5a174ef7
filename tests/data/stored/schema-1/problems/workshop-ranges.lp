\ Three products and two resources. The optimum is 13, at x = 3 and y = 2.
Maximize
 profit: 3 x + 2 y + z
Subject To
 wood: 2 x + y + z <= 8
 time: x + 3 y + z <= 9
 order: x >= 1
End
