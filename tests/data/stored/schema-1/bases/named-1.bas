NAME          ONE
 XL 1         a
 XL y         b
ENDATA
