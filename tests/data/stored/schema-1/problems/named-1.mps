NAME          ONE
ROWS
 N  cost
 E  a
 G  b
COLUMNS
    1         cost                 2   a                    1
    1         b                    1
    y         cost                 3   a                    1
    y         b                    3
RHS
    B         a                    4   b                    6
ENDATA
