predicate gecode_disjoint(var set of int: a, var set of int: b);

predicate fzn_disjoint(var set of int: a, var set of int: b) = gecode_disjoint(a, b);
