Minimize
 cost: x + y
Subject To
 most: x + 2 y <= 2
 least: 3 x + y >= 7
End
