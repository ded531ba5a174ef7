NAME          LP
 XL chairs    wood
 XL tables    time
ENDATA
