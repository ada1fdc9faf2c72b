predicate gecode_minimum_arg_bool_offset(array[int] of var bool: x, int: first, var int: i);

% Gecode takes no negative first index, and no i that is also in x: so it gets a shifted i.
predicate fzn_minimum_arg_bool(array[int] of var bool: x, var int: i) =
  let { int: first = min(index_set(x)); int: other = if first = 0 then 1 else 0 endif } in
  gecode_minimum_arg_bool_offset(x, other, (i - first + other) :: domain);
