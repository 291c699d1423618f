% in_closure(x) holds if x, with one variable for each of these, is a member.
array[1..8] of string: closure_columns = [
  "support",
  "rows",
  "#SUP:",
  "#TID:",
  "id",
  "->",
  "<",
  "cap=red",
];

predicate in_closure(array[int] of var int: x) =
  forall(value in x)(value in 0..1) /\ in_closure([value = 1 | value in x]);

predicate in_closure(array[int] of var bool: x) =
  assert(length(x) = 8, "in_closure takes 8 variables", let {
    array[int] of set of int: clauses = [
      {4},
      {-7,8},
      {7,-8},
      {-9,1},
      {-9,2},
      {-9,3},
      {9,-1,-2,-3},
      {-10,3},
      {-10,5},
      {-10,6},
      {10,-3,-5,-6},
      {-11,1},
      {-11,6},
      {-11,7},
      {11,-1,-6,-7},
      {9,10,11},
      {-1,9,11},
      {-2,9},
      {-3,9,10},
      {-5,10},
      {-6,10,11},
      {-7,11},
    ];
    array[1..3] of var bool: further;
    array[int] of var bool: v = array1d(x) ++ further;
  } in forall(c in clauses)(clause([v[l] | l in c where l > 0], [v[-l] | l in c where l < 0])));
