% in_closure(x) holds if x, with one variable for each of these, is a member.
array[1..4] of string: closure_columns = [
  "swims",
  "->",
  "<",
  "#SUP:",
];

predicate in_closure(array[int] of var int: x) =
  forall(value in x)(value in 0..1) /\ in_closure([value = 1 | value in x]);

predicate in_closure(array[int] of var bool: x) =
  assert(length(x) = 4, "in_closure takes 4 variables", let {
    array[int] of set of int: clauses = [
      {-5,-2},
      {-5,-3},
      {-5,-4},
      {5,2,3,4},
      {-6,-4},
      {6,4},
      {-7,-2},
      {-7,-4},
      {7,2,4},
      {-8,-1},
      {-8,-4},
      {8,1,4},
      {-9,-1},
      {-9,-3},
      {9,1,3},
      {-10,-2},
      {-10,-3},
      {10,2,3},
      {-11,-2},
      {-11,-3},
      {11,2,3},
      {12},
      {5,6,7,8,9,10,11,12},
      {1,8,9},
      {2,5,7,10,11},
      {3,5,9,10,11},
      {4,5,6,7,8},
    ];
    array[1..8] of var bool: further;
    array[int] of var bool: v = array1d(x) ++ further;
  } in forall(c in clauses)(clause([v[l] | l in c where l > 0], [v[-l] | l in c where l < 0])));
