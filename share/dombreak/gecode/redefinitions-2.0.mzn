predicate bool_clause_reif(array[int] of var bool: positive, array[int] of var bool: negative,
                           var bool: holds);
predicate array_int_maximum(var int: m, array[int] of var int: x);
predicate array_int_minimum(var int: m, array[int] of var int: x);

predicate array_float_maximum(var float: m, array[int] of var float: x) =
  let { array[int] of var float: y = array1d(x); array[index_set(y)] of var float: so_far } in
  so_far[1] = y[1] /\ m = so_far[length(y)] /\
  forall(i in 2..length(y))(float_max(so_far[i - 1], y[i], so_far[i]));

predicate array_float_minimum(var float: m, array[int] of var float: x) =
  let { array[int] of var float: y = array1d(x); array[index_set(y)] of var float: so_far } in
  so_far[1] = y[1] /\ m = so_far[length(y)] /\
  forall(i in 2..length(y))(float_min(so_far[i - 1], y[i], so_far[i]));
