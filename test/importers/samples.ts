export const SOLOMON = `TINY

VEHICLE
NUMBER     CAPACITY
   2          30

CUSTOMER
CUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME  DUE DATE  SERVICE TIME

    0        0        0        0         0         100          0
    1        3        4       10         5          50          2
    2        1        1       25         0          60          3
`;

export const VRPLIB = `NAME : tiny
COMMENT : (Three nodes: a depot and two customers)
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 30
NODE_COORD_SECTION
1 0 0
2 3 4
3 1 1
DEMAND_SECTION
1 0
2 10
3 25
DEPOT_SECTION
1
-1
EOF
`;
