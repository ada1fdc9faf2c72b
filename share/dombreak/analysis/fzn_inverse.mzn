predicate dombreak_inverse(array[int] of var int: f, int: first_of_f,
                           array[int] of var int: g, int: first_of_g);

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
  if length(f) != length(invf) then false
  elseif length(f) = 0 then true
  else dombreak_inverse(array1d(f), min(index_set(f)), array1d(invf), min(index_set(invf))) endif;
