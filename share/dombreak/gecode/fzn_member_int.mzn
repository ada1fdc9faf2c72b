predicate gecode_member_int(array[int] of var int: x, var int: y);

predicate fzn_member_int(array[int] of var int: x, var int: y) =
  if length(x) > 0 then gecode_member_int(x, y) else false endif;
