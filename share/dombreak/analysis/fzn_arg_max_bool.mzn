include "fzn_arg_max_int.mzn";

predicate fzn_maximum_arg_bool(array[int] of var bool: xs, var int: place) =
  dombreak_maximum_arg([bool2int(x) | x in xs], min(index_set(xs)), place);
