predicate gecode_member_bool(array[int] of var bool: x, var bool: y);

predicate fzn_member_bool(array[int] of var bool: x, var bool: y) =
  if length(x) > 0 then gecode_member_bool(x, y) else false endif;
