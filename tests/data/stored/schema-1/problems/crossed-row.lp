Minimize
 cost: x
Subject To
 band: 2 <= x <= 1
End
